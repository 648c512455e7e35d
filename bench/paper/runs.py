"""Runs an experiment as a user does, and finds where its processor time goes."""

import re
import subprocess
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

QGRID = str(Path("qgrid").resolve())
SAMPLING_SECONDS = 0.5


def run(experiment: Path, folder: Path) -> None:
    threads: dict[Path, tuple[str, str, float]] = {}
    started = time.monotonic()
    with subprocess.Popen([QGRID, "run", str(experiment), "--out", str(folder)], stdout=subprocess.DEVNULL) as qgrid:
        while qgrid.poll() is None:
            # A process or a thread may end while it is read. It then keeps its last sample.
            with suppress(OSError):
                threads |= _threads(qgrid.pid)
            with suppress(subprocess.TimeoutExpired):
                qgrid.wait(SAMPLING_SECONDS)
    if qgrid.returncode != 0:
        raise SystemExit(f"{experiment} ended with exit code {qgrid.returncode}")
    print(f"{time.monotonic() - started:.0f} s from start to finish. Processor seconds:\n")
    spent: Counter[tuple[str, str]] = Counter()
    for process, work, seconds in threads.values():
        spent[process, work] += round(seconds * 100)
    kinds = ("jobs", "JIT compiler", "all else")
    print("| Process |", " | ".join(kinds), "|\n|---|---|---|---|")
    for process in dict.fromkeys(process for process, _ in spent):
        print(f"| {process} |", " | ".join(f"{spent[process, work] / 100:.0f}" for work in kinds), "|")
    print()


def _threads(qgrid: int) -> dict[Path, tuple[str, str, float]]:
    """Each thread of the command and its children: its process, its kind of work, and its processor time so far."""
    children = [pid for file in Path(f"/proc/{qgrid}/task").glob("*/children") for pid in file.read_text().split()]
    threads = {}
    for process in (Path(f"/proc/{pid}") for pid in [qgrid, *children]):
        named = re.search(r"qgrid\.process=(\w+)", (process / "cmdline").read_text())
        for thread in process.glob("task/*"):
            name = (thread / "comm").read_text()
            work = (
                "JIT compiler"
                if "Compiler" in name
                else "jobs"
                if re.match("qgrid-(job|parallel)", name)
                else "all else"
            )
            nanoseconds = int((thread / "schedstat").read_text().split()[0])
            threads[thread] = (named[1] if named else "command", work, nanoseconds / 1e9)
    return threads
