"""sa through `qgrid solve`, where each job has a new process."""

import json
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
import problems
import speed
from driver import TARGET, Driver, Settings, Source, peak_megabytes
from problems import LARGE, SMALL, require
from tables import heading, milliseconds, row

LAUNCHER = ["./qgrid"]


@dataclass(frozen=True)
class Command:
    """`seconds` are those of the whole process, by the clock. `megabytes` is its peak, or 0 where that is unknown."""

    result: dict[str, Any]
    seconds: float
    megabytes: float


def short_jobs(driver: Driver, data: Path, quick: bool) -> None:
    subprocess.run([*LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)  # builds
    public = problems.with_couplings(data)
    sources = [_written(driver, SMALL[11]), public["had12"]]
    sources += [] if quick else [_written(driver, LARGE[1]), public["G2"]]
    driver.warm_up(sources * 10)
    columns = (
        "Reads",
        "Warm job (ms)",
        "Fresh job (ms)",
        "Times as fast",
        "Job by the clock (ms)",
        "Whole command (ms)",
    )
    heading("Jobs of 0.3 s in a fresh process, on one thread", "Instance", *columns)
    for source in sources:
        reads = speed.reads_for(driver, source, 0.3)
        settings = {"reads": reads, "threads": 1}
        warm = driver.seconds(source, settings)
        peer = min(speed.compare(driver, source, 256, quick=True).peer_seconds) * reads / 256
        commands = [_solve(source, settings) for _ in range(1 if quick else 3)]
        job, clock = (median(command.result[key] for command in commands) for key in ("cpu_seconds", "seconds"))
        whole = median(command.seconds for command in commands)
        ratio = speed.times_as_fast(peer / job)
        row(source, reads, milliseconds(warm), milliseconds(job), ratio, milliseconds(clock), milliseconds(whole))


def largest(_driver: Driver, _data: Path, quick: bool) -> None:
    """A graph made as G81 is: a torus of 100 by 200 nodes with weights of 1 and -1."""
    nodes = np.arange(20_000).reshape(100, 200)
    edges = [(int(i), int(j)) for axis in (0, 1) for i, j in zip(nodes.flat, np.roll(nodes, 1, axis).flat, strict=True)]
    source = problems.write_graph("torus", edges, np.random.default_rng(1).choice([-1.0, 1.0], len(edges)))
    heading("20,000 variables and 40,000 couplings, on two threads", "Settings", "Job (s)", "Cut", "Peak resident (MB)")
    cases: list[Settings] = [{"reads": 128 if quick else 1000}, {"method": "sqa", "reads": 128, "sweeps": 100}]
    for settings in cases:
        command = _solve(source, {**settings, "threads": 2})
        result = command.result
        row(f"`{result['settings']}`", f"{result['seconds']:.1f}", result["objective"], f"{command.megabytes:.0f}")


def _solve(source: Source, settings: Settings) -> Command:
    arguments = [source.file, f"--format={source.format}", "--solver=annealer", "--multiplier=1.02", "--json"]
    arguments += ["--reference-seconds=0"] + [f"--set={name}={value}" for name, value in settings.items()]
    start, megabytes = time.perf_counter(), 0.0
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen([*LAUNCHER, "solve", *arguments], stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            megabytes = max(megabytes, peak_megabytes(process.pid) if Path("/proc").exists() else 0)
            time.sleep(0.01)
        seconds = time.perf_counter() - start
        require(process.returncode == 0, f"qgrid solve {' '.join(arguments)} failed")
        output.seek(0)
        result = json.load(output)
    require(result["status"] == "ok", f"{source} ended as {result['status']}")
    return Command(result, seconds, megabytes)


def _written(driver: Driver, generated: Source) -> Source:
    """A generated MDKP, as a file in OR-Library's layout."""
    program = problems.program(driver, generated)
    numbers = [generated.items, generated.constraints, 0, *program.revenues, *program.weights.flat, *program.bounds]
    file = TARGET / f"{generated}.txt"
    file.write_text(" ".join(f"{number:.0f}" for number in numbers))
    return Source(file=str(file), format="single")
