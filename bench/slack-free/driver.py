"""Runs qgrid's solvers in one JVM, so that no job pays for its start."""

import json
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

CLASS_PATH = "cli/target/lib/*"


@dataclass(frozen=True)
class Source:
    """Instance `number`, from 1, of a file or of the paper's generator."""

    file: str = ""
    format: str = ""
    number: int = 1
    variant: str = ""
    items: int = 0
    constraints: int = 0


@dataclass(frozen=True)
class Answer:
    objective: float | None
    """That of the lowest-energy sample, if it is feasible."""
    maximised: bool
    finished: bool
    """Whether the job ended before its time limit. For `ip`, the objective is then optimal."""
    bits: int
    seconds: float
    cpu: float

    def shortfall(self, value: float) -> float:
        """How much worse than the value the answer is: negative if it is better, and infinite if it is infeasible."""
        if self.objective is None:
            return float("inf")
        return value - self.objective if self.maximised else self.objective - value


def build() -> None:
    """The script builds qgrid if a source has changed."""
    subprocess.run(["./qgrid", "--version"], check=True, stdout=sys.stderr)


class Driver:
    """A running SolveDriver.java."""

    def __init__(self) -> None:
        options = ["-XX:+UseSerialGC", "-Dorg.slf4j.simpleLogger.defaultLogLevel=error", "-cp", CLASS_PATH]
        command = ["java", *options, str(Path(__file__).with_name("SolveDriver.java"))]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def slack_free(
        self, source: Source, seed: int, settings: Mapping[str, object] | None = None, rule: str = "max-revenue"
    ) -> Answer:
        return self._solve(source, "annealer", {"method": "slack-free", **(settings or {})}, rule, seed)

    def ip(self, source: Source, seconds: float) -> Answer:
        return self._solve(source, "ip", {"time-limit": seconds}, "", 1)

    def close(self) -> None:
        self._process.communicate()

    def _solve(self, source: Source, solver: str, settings: Mapping[str, object], rule: str, seed: int) -> Answer:
        texts = {name: str(value) for name, value in settings.items()}
        request = {"source": asdict(source), "solver": solver, "settings": texts, "rule": rule, "seed": seed}
        print(json.dumps(request), file=self._process.stdin, flush=True)
        assert self._process.stdout is not None
        line = self._process.stdout.readline()
        if not line:
            raise SystemExit("the benchmark's JVM ended early; its error is above")
        return Answer(**json.loads(line))
