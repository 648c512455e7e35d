"""The `qgrid-worker` command."""

import argparse
import logging
import os
import re
import signal
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgrid_worker._service.budget import Budget
from qgrid_worker._service.errors import InputError, WorkerError, describe, start_logging
from qgrid_worker._service.health import Health
from qgrid_worker._service.journal import CrashJournal
from qgrid_worker._service.kafka.cluster import Cluster
from qgrid_worker._service.kafka.settings import client_settings
from qgrid_worker._service.solvers import Choice, Kind
from qgrid_worker._service.worker import Worker

# Each built-in solver's option, the variable that gives its default, and the default without that.
_BUILT_IN: dict[str, tuple[Kind, str, str]] = {
    "ocean": ("sampler", "QGRID_OCEAN_SAMPLER", "sa"),
    "qiskit": ("backend", "QGRID_QISKIT_BACKEND", "aer"),
}
_JAVA_NAMES = ("annealer", "classical", "critical-penalty", "ip", "qaoa", "qubo-exact", "random")

# What each option takes, as a pattern and in words.
_FORMS: dict[Kind, tuple[str, str]] = {
    "sampler": (r"sa|tabu|dwave|.+:.+", "sa, tabu, dwave, dwave:SOLVER, FILE.py:FACTORY or MODULE:FACTORY"),
    "backend": (r"aer|.+:.+", "aer, ibm:DEVICE, ionq:DEVICE, FILE.py:FACTORY or MODULE:FACTORY"),
    "function": (r".+:.+", "FILE.py:NAME or MODULE:NAME"),
}

_LOG = logging.getLogger(__name__)


def main() -> int:
    """Exits with 0 after a signal, with 2 for bad input, and with 1 when Kafka or the solver's process fails."""
    options = _parser().parse_args()
    start_logging()
    try:
        choice = _choice(options)
        choice.check_installed()
        if not options.check:
            choice.check_device()
            _serve(options, choice)
    except (WorkerError, OSError) as problem:
        print(f"qgrid-worker: {describe(problem)}", file=sys.stderr)
        return 2 if isinstance(problem, InputError) else 1
    return 0


def _serve(options: argparse.Namespace, choice: Choice) -> None:
    _on_signal(lambda: os._exit(0))
    cluster = Cluster(client_settings(options.bootstrap_servers, options.kafka_config), options.solver)
    folder = options.data_dir / options.solver
    try:
        folder.mkdir(parents=True, exist_ok=True)
        journal = CrashJournal(folder)
    except OSError as problem:
        raise InputError(f"--data-dir: cannot write in {folder}: {problem.strerror}") from None
    if options.exit_with_stdin:
        threading.Thread(target=_exit_with_stdin, args=[journal], name="stdin", daemon=True).start()
    if choice.budget.is_capped:
        choice.budget.open_account()
        _LOG.info("%d jobs and %d shots are spent, says %s", *choice.budget.spent(), choice.budget.account)
    worker = Worker(cluster, choice, journal, options.threads)
    _on_signal(worker.stop)
    health = Health()
    if options.health_address:
        health.serve(*options.health_address)
    _LOG.info("%s runs the %s %s on the jobs of %s", options.solver, choice.kind, choice.name, cluster.jobs_topic)
    worker.run(health)


def _on_signal(action: Callable[[], None]) -> None:
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: action())


def _exit_with_stdin(journal: CrashJournal) -> None:
    try:
        while os.read(0, 4096):
            pass
        journal.close()
    finally:
        os._exit(0)


def _choice(options: argparse.Namespace) -> Choice:
    solver = options.solver
    if not re.fullmatch("[a-z][a-z0-9-]{0,39}", solver):
        raise InputError(f"{solver!r} must be up to 40 lower-case letters, digits and hyphens, and start with a letter")
    if solver in _JAVA_NAMES:
        raise InputError(f"{solver!r} is built in, and runs in Java; give your solver another name")
    kind, name = next(((kind, vars(options)[kind]) for kind in _FORMS if vars(options)[kind] is not None), (None, ""))
    if solver in _BUILT_IN:
        own, variable, default = _BUILT_IN[solver]
        if kind is None:
            kind, name = own, os.environ.get(variable) or default
        elif kind != own:
            raise InputError(f"{solver} takes --{own}; give a solver with --{kind} a name of its own")
    if kind is None:
        raise InputError(f"{solver!r} is neither ocean nor qiskit, so it needs --function, --sampler or --backend")
    pattern, forms = _FORMS[kind]
    if not re.fullmatch(pattern, name):
        raise InputError(f"the {kind} {name!r} is not one of {forms}")
    account = (options.account_dir or options.data_dir).absolute() / solver / "spent"
    return Choice(kind, name, Budget(account, options.max_jobs, options.max_shots))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="qgrid-worker",
        description="Solves a qgrid's jobs with an Ocean sampler, a Qiskit backend or a function of your own.",
        allow_abbrev=False,
    )

    def option(name: str, metavar: str, read: Callable[[str], Any], text: str, default: object = None) -> None:
        variable = "QGRID_" + name.upper().replace("-", "_")
        value = os.environ.get(variable) or default
        parser.add_argument(f"--{name}", metavar=metavar, type=read, default=value, help=f"{text} [{variable}]")

    parser.add_argument("solver", help="ocean, qiskit, or a name that experiments list under 'workers'")
    hosted = parser.add_mutually_exclusive_group()
    variables = {kind: f" (default {default}) [{variable}]" for kind, variable, default in _BUILT_IN.values()}
    for kind, (_, forms) in _FORMS.items():
        hosted.add_argument(f"--{kind}", help=forms + variables.get(kind, ""))
    option("max-jobs", "N", _whole(0), "cap on calls to the sampler, backend or function, over all starts")
    option("max-shots", "N", _whole(0), "cap on shots or reads, over all starts")
    option("account-dir", "DIR", Path, "for the account of what was spent of the caps (default: the data folder)")
    option("bootstrap-servers", "HOST:PORT", str, "Kafka's address (default 127.0.0.1:9092)")
    option("kafka-config", "FILE", Path, "a Java client properties file, for TLS and SASL")
    option("data-dir", "DIR", Path, "for the journal of running jobs", Path(tempfile.gettempdir(), "qgrid"))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    option("threads", "N", _whole(1), "jobs at once (default: one for each core)", cores)
    option("health-address", "[HOST:]PORT", _address, "answer health probes over HTTP here (default host 127.0.0.1)")
    parser.add_argument("--check", action="store_true", help="only exit with 0 if the solver's libraries are installed")
    parser.add_argument("--exit-with-stdin", action="store_true", help="end at once when standard input closes")
    return parser


def _whole(least: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not re.fullmatch("[0-9]{1,18}", text) or int(text) < least:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of {least} or more")
        return int(text)

    return read


def _address(text: str) -> tuple[str, int]:
    host, _, port = text.rpartition(":")
    if not re.fullmatch("[0-9]{1,5}", port) or not 0 < int(port) < 1 << 16:
        raise argparse.ArgumentTypeError(f"{text!r} does not end in a port from 1 to 65535")
    return host or "127.0.0.1", int(port)
