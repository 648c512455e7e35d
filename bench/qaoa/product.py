"""qgrid's side of the benchmark: QaoaDriver.java in a JVM of its own."""

import json
import os
import subprocess
import sys
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

MODULE = Path("solver-qaoa")

# As the launcher starts the QAOA service.
JVM_OPTIONS = ["--add-modules=jdk.incubator.vector", f"@{MODULE}/heap.options", "-XX:MaxRAMPercentage=75"]


@dataclass(frozen=True)
class Problem:
    """The first generated instance from `number` on that has `qubits` variables (0: any), at multiplier 1."""

    variant: str
    items: int
    constraints: int
    qubits: int = 0
    encoding: str = "binary"
    number: int = 1

    def __str__(self) -> str:
        encoding = "" if self.encoding == "binary" else f" {self.encoding}"
        return f"{self.variant} ({self.items},{self.constraints}){encoding}"


def compile_driver() -> None:
    maven = ["mvn", "-B", "-q", "-Dquick", "-pl", str(MODULE), "-am", "-Dmdep.outputFile=target/driver.classpath"]
    subprocess.run([*maven, "test-compile", "dependency:build-classpath"], check=True, stdout=sys.stderr)


class Qgrid:
    """A context manager. Once it is left, `peak_bytes` is the most memory that the JVM held."""

    def __init__(self) -> None:
        target = MODULE / "target"
        path = [str(target / "classes"), str(target / "test-classes"), (target / "driver.classpath").read_text()]
        self._jvm = subprocess.Popen(
            ["java", *JVM_OPTIONS, "-cp", os.pathsep.join(path), "io.qgrid.qaoa.QaoaDriver"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.peak_bytes = 0

    def __enter__(self) -> "Qgrid":
        return self

    def __exit__(self, *_: object) -> None:
        assert self._jvm.stdin
        self._jvm.stdin.close()
        self.peak_bytes = os.wait4(self._jvm.pid, 0)[2].ru_maxrss << (10 if sys.platform == "linux" else 0)

    def ask(self, action: str, problem: Problem, settings: str = "") -> Any:
        """`settings` are name=value pairs, with spaces between."""
        assert self._jvm.stdout
        request = {"action": action, "problem": asdict(problem), "settings": settings}
        print(json.dumps(request), file=self._jvm.stdin, flush=True)
        return json.loads(self._jvm.stdout.readline() or sys.exit(f"QaoaDriver failed on {request}"))

    def gates(self, problem: Problem, settings: str) -> list[dict[str, Any]]:
        """The exported circuit, as IonQ's gates."""
        return list(json.loads(self.ask("ionq", problem, settings))["circuit"])
