"""The `qgrid` command as a child process, which never outlives this one."""

import contextlib
import os
import re
import select
import shutil
import signal
import subprocess
import sys
import sysconfig
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import IO, cast

from ._errors import QgridError

# qgrid's errors start with this, and so do some of its warnings.
_PREFIX = "qgrid: "
# What a qgrid says that lacks one of our subcommands, or the option with which we start them.
_TOO_OLD = re.compile(r"Unmatched arguments? (at|from) index 0|Unknown options?: '--end-with-stdin")
_SECONDS_TO_STOP = 10
_SECONDS_TO_HOLD_AN_ERROR = 1
_CHUNK = 1 << 16

_running: set["Process"] = set()
_starting = threading.RLock()


class Process:
    """A running subcommand. Its standard error is shown on ours while its output is read.

    It has a session of its own, so that one signal reaches all that it starts, and Ctrl-C between two calls leaves it
    alone. Its standard input closes however this process dies, and the subcommand is to end then.
    """

    def __init__(self, subcommand: str, arguments: Sequence[str] = (), scratch: Path | None = None) -> None:
        """`scratch` is a temporary folder, which messages are not to name."""
        self.notices: list[str] = []
        self._scratch = scratch
        self._shown = 0
        self._unfinished_line = b""
        command = [find_command(), subcommand, *arguments]
        # A notebook's kernel often runs outside its virtual environment, where qgrid would miss qgrid-worker.
        path = os.pathsep.join([*os.get_exec_path(), sysconfig.get_path("scripts")])
        pipe = subprocess.PIPE
        with _starting:
            try:
                self._child = subprocess.Popen(
                    command,
                    bufsize=0,
                    stdin=pipe,
                    stdout=pipe,
                    stderr=pipe,
                    env={**os.environ, "PATH": path},
                    start_new_session=True,
                )
            except OSError as error:
                raise QgridError(f"cannot run {command[0]}: {error.strerror}") from error
            self._stdin = cast(IO[bytes], self._child.stdin)
            self._stdout = cast(IO[bytes], self._child.stdout)
            self._stderr = cast(IO[bytes], self._child.stderr)
            _running.add(self)
        self._poller = select.poll()
        self._open = {self._stdout.fileno(), self._stderr.fileno()}
        for descriptor in self._open:
            self._poller.register(descriptor, select.POLLIN)

    def write(self, data: bytes) -> None:
        """A process that has ended takes nothing, which the next `read` shows."""
        left = memoryview(data)
        with contextlib.suppress(BrokenPipeError):
            while left:
                left = left[self._stdin.write(left) :]

    def read(self, size: int = sys.maxsize) -> bytearray:
        """That many bytes of standard output, or fewer if the process ends first."""
        output = bytearray()
        while self._open and len(output) < size:
            output += self._receive(min(size - len(output), _CHUNK))
        return output

    def wait(self) -> int:
        return self._child.wait()

    def stop(self, seconds: float = _SECONDS_TO_STOP) -> None:
        """Ends it and all that it started. It has that long to tidy up, unless a second interrupt comes."""
        if self not in _running:
            return
        try:
            self._signal(signal.SIGTERM)
            deadline = time.monotonic() + seconds
            while self._open and time.monotonic() < deadline:
                self._receive(_CHUNK)
        finally:
            self._signal(signal.SIGKILL)
            self._child.wait()
            self._close()

    def message(self) -> str:
        """Why it ended, in its own words if it gave any."""
        code = self.wait()
        for at in reversed(range(len(self.notices))):
            if self.notices[at].startswith(_PREFIX) and code in (1, 2):
                lines = [line for line in self.notices[at:] if not line.startswith("Try 'qgrid")]
                message = "\n".join(lines).removeprefix(_PREFIX)
                if _TOO_OLD.match(message):
                    return f"{find_command()} is older than this package; upgrade it"
                return message
        ending = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
        return "\n".join([f"qgrid {ending}", *self.notices[-20:]])

    def show_notices(self) -> None:
        for line in self.notices[self._shown :]:
            print(line, file=sys.stderr, flush=True)
        self._shown = len(self.notices)

    def _receive(self, size: int) -> bytes:
        """Waits a moment for either stream, and returns up to `size` bytes of standard output."""
        output = b""
        ready = self._poller.poll(1000 * _SECONDS_TO_HOLD_AN_ERROR)
        for descriptor, _ in ready:
            is_output = descriptor == self._stdout.fileno()
            data = os.read(descriptor, size if is_output else _CHUNK)
            if not data:
                self._poller.unregister(descriptor)
                self._open.remove(descriptor)
            if is_output:
                output = data
            else:
                self._note(data)
        # What may be the error is held back, so that it does not appear both here and as the exception.
        if not ready or not any(line.startswith(_PREFIX) for line in self.notices[self._shown :]):
            self.show_notices()
        return output

    def _note(self, data: bytes) -> None:
        *lines, self._unfinished_line = (self._unfinished_line + (data or b"\n")).split(b"\n")
        for line in lines:
            text = line.decode(errors="replace")
            # The JVM says this whenever QAOA may run.
            if text and not text.startswith("WARNING: Using incubator modules"):
                self.notices.append(text.replace(f"{self._scratch}{os.sep}", "") if self._scratch else text)

    def _signal(self, number: int) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._child.pid, number)

    def _close(self) -> None:
        with _starting:
            _running.discard(self)
            for pipe in (self._stdin, self._stdout, self._stderr):
                pipe.close()


def find_command() -> str:
    home = os.environ.get("QGRID_HOME")
    if not home:
        found = shutil.which("qgrid")
        if found is None:
            raise QgridError(
                "cannot find the qgrid command; put it on PATH, or set QGRID_HOME to a clone or an unpacked archive"
            )
        return found
    for command in (Path(home, "bin", "qgrid"), Path(home, "qgrid")):
        if command.expanduser().is_file():
            return str(command.expanduser().absolute())
    raise QgridError(f"QGRID_HOME is {home}, which holds neither bin/qgrid nor qgrid")


def _let_go_after_fork() -> None:
    """A forked child that kept the pipes would keep its parent's commands alive."""
    for process in list(_running):
        process._close()
        # The process is no child of this one. Polling finds that out, and spares a warning that it still runs.
        process._child.poll()
    _starting.release()


os.register_at_fork(before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_let_go_after_fork)
