"""Qiskit backends, and how each vendor's runs a circuit."""

import contextlib
import functools
import logging
import os
import signal
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from qiskit_aer import AerSimulator

from qgrid_worker._service.errors import InputError, WorkerError, describe
from qgrid_worker._service.solvers import find_callable
from qgrid_worker._service.solvers.submissions import before_each_submission

# qiskit-ionq reports this size, and at most warns, for a device that it could not look up.
_IONQ_FALLBACK_QUBITS = 4

# The pause between two polls doubles from the first of these to the second.
_FIRST_POLL_SECONDS = 0.05
_POLL_SECONDS = 5

# A circuit may have queued for hours, so failing polls are borne for about ten minutes.
_POLL_RETRY_SECONDS = (1, 2, 4, 8, 15, 30, *[60] * 9)
# These fit in the time that a child has after SIGTERM.
_WITHDRAWAL_RETRY_SECONDS = (0.2, 0.5)

_LOG = logging.getLogger(__name__)


def open_backend(name: str) -> Any:
    """Each SDK finds its own credentials."""
    vendor, _, device = name.partition(":")
    if name == "aer":
        return AerSimulator(method="statevector")
    if vendor == "ibm":
        from qiskit_ibm_runtime import QiskitRuntimeService

        return QiskitRuntimeService().backend(device)
    if vendor == "ionq":
        from qiskit_ionq import IonQProvider

        provider = IonQProvider()
        if not provider.credentials["token"]:
            raise InputError("there is no IonQ token; set QISKIT_IONQ_API_TOKEN")
        backend = provider.get_backend(device)
        if backend.num_qubits == _IONQ_FALLBACK_QUBITS:
            raise InputError(f"IonQ did not describe {device}; check its name and the connection")
        return backend
    return find_callable(name)()


def measure(
    backend: Any, circuit: Any, shots: int, seed: int, threads: int, charge: Callable[[], None]
) -> dict[str, int]:
    """Runs a transpiled circuit, and calls `charge` for each time that it is submitted.

    The keys of the counts are Qiskit's: the first qubit is the last character.
    """
    sdk = type(backend).__module__.partition(".")[0]
    if sdk == "qiskit_ibm_runtime":
        with _queued(lambda: _charged(lambda: _run_at_ibm(backend, circuit, shots, seed), charge)) as job:
            return dict(_await_result(job)[0].data.meas.get_counts())
    offered = {"seed_simulator": seed, "sampler_seed": seed, "max_parallel_threads": threads}
    options = {name: value for name, value in offered.items() if hasattr(backend.options, name)}
    run = functools.partial(backend.run, circuit, shots=shots, **options)
    if sdk == "qiskit_ionq":
        with _queued(lambda: _charged(run, charge)) as job:
            return dict(_await_result(job).get_counts())
    charge()
    with _queued(run) as job:
        return dict(job.result().get_counts())


def _run_at_ibm(backend: Any, circuit: Any, shots: int, seed: int) -> Any:
    """IBM's devices run circuits only through a primitive."""
    from qiskit_ibm_runtime import IBMBackend, SamplerV2

    options = {} if isinstance(backend, IBMBackend) else {"simulator": {"seed_simulator": seed}}
    return SamplerV2(mode=backend, options=options).run([circuit], shots=shots)


def _charged(submit: Callable[[], Any], charge: Callable[[], None]) -> Any:
    """A circuit that the SDK refuses before any request costs nothing. One that is accepted costs at least once."""
    submissions = 0

    def count() -> None:
        nonlocal submissions
        charge()
        submissions += 1

    with before_each_submission(count):
        job = submit()
    if not submissions:
        charge()
    return job


def _await_result(job: Any) -> Any:
    pause = _FIRST_POLL_SECONDS
    while not _retried(job.in_final_state, _POLL_RETRY_SECONDS):
        time.sleep(pause)
        pause = min(2 * pause, _POLL_SECONDS)
    return _retried(job.result, _POLL_RETRY_SECONDS)


def _retried(request: Callable[[], Any], pauses: Iterable[float]) -> Any:
    """Tries again after each pause while the fault is the server's. IBM's SDK gives -1 where no answer was usable."""
    for pause in pauses:
        try:
            return request()
        except Exception as problem:
            status = getattr(problem, "status_code", None)
            if not isinstance(status, int) or (status < 500 and status not in (-1, 408, 429)):
                raise
            _LOG.warning("asking the vendor again in %g s, after %s", pause, describe(problem))
        time.sleep(pause)
    return request()


@contextlib.contextmanager
def _queued(submit: Callable[[], Any]) -> Iterator[Any]:
    """Submits a circuit, and withdraws it on SIGTERM or an error: it would be paid for, and nobody would read it."""
    job = None
    terminated = False

    def terminate(*_: object) -> None:
        nonlocal terminated
        terminated = True
        # During the submission there is no job to withdraw yet.
        if job is not None:
            try:
                _retried(job.cancel, _WITHDRAWAL_RETRY_SECONDS)
            finally:
                os._exit(0)

    before = signal.signal(signal.SIGTERM, terminate)
    try:
        job = submit()
        if terminated:
            terminate()
        yield job
    except Exception as problem:
        if job is not None:
            _withdraw(job, problem)
        raise
    finally:
        signal.signal(signal.SIGTERM, before)


def _withdraw(job: Any, cause: Exception) -> None:
    try:
        _retried(job.cancel, _WITHDRAWAL_RETRY_SECONDS)
    except Exception as problem:
        # Only after an error of the API can the circuit still be waiting. Otherwise it has ended.
        if hasattr(cause, "status_code"):
            raise WorkerError(
                f"the vendor's job {job.job_id()} could not be withdrawn, so cancel it there; {describe(cause)}"
            ) from problem
