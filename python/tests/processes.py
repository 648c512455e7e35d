"""Runs a user's script as a real process, and watches the processes that it starts."""

import contextlib
import subprocess
import sys
import textwrap
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import psutil

T = TypeVar("T")


@contextlib.contextmanager
def script(source: str, folder: Path) -> Iterator["subprocess.Popen[str]"]:
    """In a session of its own, so that a signal to its group is what Ctrl-C or a notebook would send."""
    preamble = (
        "import signal, sys, dimod, qgrid_client as qgrid\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
    )
    command = [sys.executable, "-u", "-c", preamble + textwrap.dedent(source)]
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, cwd=folder, stdin=pipe, stdout=pipe, stderr=pipe, text=True, start_new_session=True
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def next_line(process: "subprocess.Popen[str]") -> str:
    assert process.stdout is not None
    assert process.stderr is not None
    line = process.stdout.readline()
    assert line, process.stderr.read()
    return str(line).strip()


def eventually(find: Callable[[], T | None], seconds: float = 60) -> T:
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return found


def javas_under(pid: int | None = None) -> list[Any]:
    found = []
    for process in psutil.Process(pid).children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess):
            if process.name() == "java" and is_alive(process):
                found.append(process)
    return found


def is_alive(process: Any) -> bool:
    try:
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False


def await_work(process: Any, seconds: float = 0.3) -> None:
    """Returns once it has used that much more processor time."""
    before = process.cpu_times().user
    eventually(lambda: process.cpu_times().user > before + seconds)
