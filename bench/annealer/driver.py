"""Builds qgrid's annealer and talks to it in a JVM of its own."""

import json
import os
import statistics
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

Settings = Mapping[str, object]

TARGET = Path("solver-annealer/target")


@dataclass(frozen=True)
class Source:
    """Instance `number`, from 1, of a file or of the paper's generator."""

    variant: str = ""
    items: int = 0
    constraints: int = 0
    number: int = 1
    file: str = ""
    format: str = ""

    def __str__(self) -> str:
        return Path(self.file).stem if self.file else f"{self.variant.upper()} ({self.items},{self.constraints})"


@dataclass(frozen=True)
class Solution:
    seconds: float
    cpu_seconds: float
    lowest: str
    feasible_values: dict[str, int]
    details: dict[str, Any]


def build() -> None:
    """Compiles the driver, which is among the module's test sources, and writes down its class path."""
    goals = ["test-compile", "dependency:build-classpath", "-Dmdep.outputFile=target/bench-classpath"]
    subprocess.run(
        ["mvn", "-B", "-q", "-Dquick", "-pl", "solver-annealer", "-am", *goals], check=True, stdout=sys.stderr
    )


def peak_megabytes(pid: int) -> float:
    """The most memory that a process has held, or 0 once it has ended. Linux only."""
    words = Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()
    return int(words[0]) * 1024 / 1e6 if words else 0


class Driver:
    """A running BenchmarkDriver.java. `kernels` are those of this CPU, slowest first."""

    def __init__(self) -> None:
        parts = [TARGET / "classes", TARGET / "test-classes", (TARGET / "bench-classpath").read_text()]
        command = ["java", "-cp", os.pathsep.join(map(str, parts)), "io.qgrid.annealer.BenchmarkDriver"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.kernels: list[str] = self._read()

    def ask(self, action: str, source: Source, settings: Settings | None = None, kernel: str = "") -> Any:
        request = {
            "action": action,
            "source": asdict(source),
            "kernel": kernel or self.kernels[-1],
            "settings": {name: str(value) for name, value in (settings or {}).items()},
        }
        print(json.dumps(request), file=self._process.stdin, flush=True)
        return self._read()

    def solve(self, source: Source, settings: Settings, kernel: str = "") -> Solution:
        return Solution(**self.ask("solve", source, settings, kernel))

    def seconds(self, source: Source, settings: Settings, kernel: str = "") -> float:
        """The median processor time of three solves."""
        return statistics.median(self.solve(source, settings, kernel).cpu_seconds for _ in range(3))

    def warm_up(self, sources: list[Source]) -> None:
        """A service runs thousands of jobs, so its Java is compiled."""
        for source in sources:
            self.solve(source, {"sweeps": 2})

    def samples(self, source: Source, settings: Settings, kernel: str = "") -> list[str]:
        return sorted(self.ask("samples", source, settings, kernel))

    def peak_megabytes(self) -> float:
        """The most memory that the JVM has held. Linux only."""
        return peak_megabytes(self._process.pid)

    def close(self) -> None:
        self._process.communicate()

    def _read(self) -> Any:
        assert self._process.stdout is not None
        line = self._process.stdout.readline()
        if not line:
            raise SystemExit("the benchmark's JVM ended early; its error is above")
        return json.loads(line)
