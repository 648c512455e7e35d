"""Room for one job: a child process, which can be stopped in mid-computation and whose death the worker survives."""

import contextlib
import enum
import math
import multiprocessing
import os
import signal
import subprocess
import sys
import time

from qgrid_worker._service.errors import InputError, WorkerError
from qgrid_worker._service.kafka.inbox import Delivery
from qgrid_worker._service.solvers import Choice

# After SIGTERM, a child has this long to withdraw what it has queued at a vendor.
GRACE_SECONDS = 2

# The first entry of the path would be the working folder, where a user's qiskit.py could hide the library.
_CHILD = f"import sys; sys.path[:] = filter(None, sys.path); from {__package__}.child import main; main()"

# Its input closes when the worker ends, even by kill -9. A thread in the child could be held up by a library's C code.
_WATCHDOG = 'read _; kill -s KILL -- "-$0" 2>/dev/null'


class State(enum.Enum):
    STARTING = enum.auto()
    IDLE = enum.auto()
    BUSY = enum.auto()
    STOPPING = enum.auto()
    DEAD = enum.auto()


class Slot:
    def __init__(self, choice: Choice) -> None:
        self.state = State.STARTING
        self.delivery: Delivery | None = None
        self.connection, theirs = multiprocessing.Pipe()
        self._choice = choice
        self._deadline = math.inf
        # In a session of its own, Ctrl-C does not reach the child, and what it starts can be ended with it.
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-u", "-c", _CHILD, str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                stdout=sys.stderr,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
                # Idle BLAS threads spin, which would count as a job's processor time.
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
            )
        self._watchdog = subprocess.Popen(
            ["/bin/sh", "-c", _WATCHDOG, str(self._process.pid)], stdin=subprocess.PIPE, start_new_session=True
        )
        self._send(choice)

    def start(self, delivery: Delivery, spare_threads: int) -> None:
        self.state, self.delivery = State.BUSY, delivery
        self._send((delivery.job, spare_threads))

    def interrupt(self) -> None:
        """Gives the job up, and the process with it."""
        self.state, self.delivery = State.STOPPING, None
        self._deadline = min(self._deadline, time.monotonic() + GRACE_SECONDS)
        self._signal(signal.SIGTERM)

    def advance(self) -> tuple[Delivery, bytes | None] | None:
        """A job that has ended, if any, with its encoded result, or with None where its process died."""
        try:
            if not self.connection.poll():
                if self._process.poll() is not None or time.monotonic() > self._deadline:
                    return self._end()
                return None
            answer = self.connection.recv()
        except (EOFError, OSError):
            return self._end()
        if self.state is State.STOPPING:
            return self._end()
        if self.state is State.STARTING and answer is not None:
            raise InputError(answer)
        delivery, self.delivery, self.state = self.delivery, None, State.IDLE
        return None if delivery is None else (delivery, answer)

    def _end(self) -> tuple[Delivery, None] | None:
        self._signal(signal.SIGKILL)
        self._watchdog.kill()
        self._watchdog.communicate()
        code = self._process.wait()
        self.connection.close()
        was, self.state = self.state, State.DEAD
        if was is State.STARTING:
            raise WorkerError(f"the process that loads {self._choice.name} ended with code {code}")
        return None if self.delivery is None else (self.delivery, None)

    def _send(self, message: object) -> None:
        """A child that has died is noticed by `advance`."""
        with contextlib.suppress(ConnectionError):
            self.connection.send(message)

    def _signal(self, number: signal.Signals) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, number)
