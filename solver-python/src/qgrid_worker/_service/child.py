"""The process that loads the solver and runs jobs, one at a time. `slot` is the other end of its connection."""

import contextlib
import logging
import os
import sys
from multiprocessing.connection import Connection

from qgrid_worker._service import results, wire
from qgrid_worker._service.errors import WorkerError, describe, start_logging
from qgrid_worker._service.solvers import Choice, Solver


def main() -> None:
    start_logging()
    with contextlib.suppress(EOFError, ConnectionError):
        _serve(Connection(int(sys.argv[1])))


def _serve(worker: Connection) -> None:
    """Answers the choice with None or with why it does not load, and then each job with its encoded result."""
    os.set_inheritable(worker.fileno(), False)
    choice: Choice = worker.recv()
    try:
        solver = choice.load()
    except Exception as problem:
        if choice.kind == "function" and not isinstance(problem, WorkerError):
            logging.exception("cannot load %s", choice.name)
        worker.send(f"--{choice.kind} {choice.name}: {describe(problem)}")
        return
    worker.send(None)
    while True:
        worker.send(_answer(solver, *worker.recv()))


def _answer(solver: Solver, job: wire.Record, spare_threads: int) -> bytes:
    answer = wire.encode("ResultMessage", results.solve(solver, job, spare_threads))
    # The worker itself never holds more than a message's worth, however much a function returns.
    return (
        answer if len(answer) <= wire.MAX_BYTES else wire.encode("ResultMessage", results.too_large(job, len(answer)))
    )
