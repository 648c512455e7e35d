"""Runs one qgrid command under caps on time and memory."""

import os
import resource
import signal
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

HEAP = "3g"
MAX_RESIDENT_MB = 6_000
MAX_PROCESSOR_SECONDS = 120
MAX_ELAPSED_SECONDS = 600


@dataclass(frozen=True)
class Finished:
    """Processor time includes child processes. `resident_mb` is the peak of the largest process."""

    code: int
    out: Path
    err: str
    processor_seconds: float
    resident_mb: int


def run(qgrid: Path, arguments: list[str], folder: Path) -> Finished:
    out, err = folder / "stdout", folder / "stderr"
    with out.open("wb") as out_file, err.open("wb") as err_file:
        process = subprocess.Popen(
            [qgrid, *arguments],
            cwd=folder,
            env=os.environ | {"QGRID_JAVA_OPTS": f"-Xmx{HEAP}"},
            stdin=subprocess.DEVNULL,
            stdout=out_file,
            stderr=err_file,
        )
    resource.prlimit(process.pid, resource.RLIMIT_CPU, (MAX_PROCESSOR_SECONDS, MAX_PROCESSOR_SECONDS))
    deadline = threading.Timer(MAX_ELAPSED_SECONDS, os.kill, (process.pid, signal.SIGKILL))
    deadline.start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
    finally:
        deadline.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    return Finished(process.returncode, out, err.read_text(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024)
