"""Takes a job to its result."""

import contextlib
import logging
import math
import numbers
import os
import platform
import re
import time
from functools import cache
from importlib import metadata
from pathlib import Path

import numpy as np

from qgrid_worker import Skip, Task
from qgrid_worker._service.errors import WorkerError, describe
from qgrid_worker._service.model import read_model
from qgrid_worker._service.solvers import Solver
from qgrid_worker._service.tally import Tally
from qgrid_worker._service.wire import Record

_LOG = logging.getLogger(__name__)
_COLUMN = re.compile(r"[a-z][a-z0-9_]{0,63}")


def solve(solver: Solver, message: Record, spare_threads: int) -> Record:
    """A JobMessage's ResultMessage. Whatever goes wrong becomes a `failed` result with its cause."""
    job, model = message["job"], message["model"]
    start, cpu_start = time.perf_counter(), _cpu_seconds()
    try:
        threads = int(job["settings"].get("threads", spare_threads))
        compiled = read_model(message)
        task, tally = Task(compiled, job["settings"], job["seed"], threads), Tally(compiled)
        finished = solver.solve(task, tally)
        readout = tally.readout()
        if finished and readout is None:
            raise WorkerError("the solver gave no samples")
        result = without(message, "ok" if finished else "time-limit", model["caveat"] if readout else "")
        result.update(readout=readout, details=_details(task))
    except Skip as reason:
        result = without(message, "skipped", describe(reason))
    except (Exception, SystemExit) as problem:
        _LOG.warning("job %s failed: %s", job["id"], describe(problem), exc_info=not isinstance(problem, WorkerError))
        result = without(message, "failed", describe(problem))
    result.update(
        seconds=time.perf_counter() - start, cpuSeconds=_cpu_seconds() - cpu_start, origin=_origin(solver.libraries)
    )
    return result


def without(message: Record, status: str, reason: str) -> Record:
    """A result that has no samples."""
    job, model = message["job"], message["model"] or {}
    return {
        "experimentId": message["experimentId"],
        "jobId": job["id"],
        "position": job["position"],
        "instanceId": job["instanceId"],
        "status": status,
        "message": reason,
        "capacityLambda": model.get("capacityLambda"),
        "assignmentLambda": model.get("assignmentLambda"),
        "variables": model.get("variables"),
        "readout": None,
        "seconds": 0.0,
        "cpuSeconds": 0.0,
        "details": {},
        "origin": _origin(()),
        "groupLambdas": model.get("groupLambdas", {}),
    }


def too_large(message: Record, size: int) -> Record:
    """Stands in for a result of this many bytes."""
    reason = f"the result takes {size} bytes, more than Kafka accepts in a message; keep fewer details"
    return without(message, "failed", f"{reason}, or raise max.message.bytes of the results topic")


def _details(task: Task) -> Record:
    """In the types of the schema. A number that is not finite is undefined, and so left out."""
    details: Record = {}
    for column, given in task.details.items():
        if not isinstance(column, str) or not _COLUMN.fullmatch(column):
            raise WorkerError(f"the detail {column!r} must be named in lower-case letters, digits and underscores")
        value: object = given
        if isinstance(value, bool | np.bool_):
            details[column] = bool(value)
        elif isinstance(value, numbers.Integral) and abs(int(value)) < 1 << 63:
            details[column] = int(value)
        elif not isinstance(value, numbers.Real):
            details[column] = str(value).encode(errors="replace").decode()
        elif math.isfinite(value):
            details[column] = float(value)
    return details


def _cpu_seconds() -> float:
    """Of all threads, and of the child processes that have ended. A process runs one job at a time."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


@cache
def _origin(libraries: tuple[str, ...]) -> Record:
    """The software and hardware of this process. It names no host and no user."""
    runtime = [f"Python {platform.python_version()} on {platform.system()}"]
    runtime += [f"{library} {metadata.version(library)}" for library in libraries]
    cpu = platform.machine()
    with contextlib.suppress(OSError):
        if name := re.search(r"^model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            cpu = f"{name[1]} ({cpu})"
    return {"version": metadata.version("qgrid-worker"), "runtime": ", ".join(runtime), "cpu": cpu}
