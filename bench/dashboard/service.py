"""A broker, a load of results and the packaged aggregator, each a process on loopback."""

import json
import os
import socket
import subprocess
import time
import urllib.request
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

EXPERIMENT = "bench"
# As the local grid starts the broker and the aggregator.
JAVA = ["java", "-XX:+UseSerialGC", "-Xmn48m", "-Xms96m", "-XX:TieredStopAtLevel=1"]
LIBRARIES = ["-Dorg.slf4j.simpleLogger.defaultLogLevel=error", "-cp", "cli/target/lib/*"]


def wait_until(what: str, condition: Callable[[], object], seconds: float = 600, pause: float = 0.01) -> float:
    """Returns how long it took."""
    start = time.perf_counter()
    while time.perf_counter() - start < seconds:
        try:
            if condition():
                return time.perf_counter() - start
        except OSError:
            pass
        time.sleep(pause)
    raise SystemExit(f"after {seconds} s it is still not true that {what}")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Service:
    """Fills the topics at once. `start` then has an aggregator read them into an empty database."""

    def __init__(self, stack: ExitStack, folder: Path, jobs: int, held_back: int) -> None:
        self.stack = stack
        self.folder = folder
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        kafka_port = free_port()
        self.servers = f"127.0.0.1:{kafka_port}"
        self._spawn([*JAVA, "-Xmx512m", *LIBRARIES, "io.qgrid.broker.EmbeddedBroker", folder / "kafka", kafka_port])
        wait_until("the broker listens", lambda: is_listening(kafka_port))
        source = Path(__file__).with_name("Load.java")
        self.load = self._spawn([*JAVA, *LIBRARIES, source, self.servers, EXPERIMENT, jobs, held_back])
        assert self.load.stdout is not None
        self.jobs, self.feasible = map(int, self.load.stdout.readline().split())
        self.sent = self.jobs - held_back
        self.pid = 0

    def start(self) -> float:
        """Returns the seconds until it has caught up, its own start included."""
        environment = {
            "QGRID_BOOTSTRAP_SERVERS": self.servers,
            "QGRID_DATA_DIR": str(self.folder / "aggregator"),
            "QGRID_TOKEN": "",
            "QUARKUS_HTTP_PORT": str(self.port),
        }
        jar = "aggregator/target/quarkus-app/quarkus-run.jar"
        self.pid = self._spawn([*JAVA, "-Xmx320m", f"-Djava.io.tmpdir={self.folder}", "-jar", jar], environment).pid
        return wait_until("it is ready", lambda: urllib.request.urlopen(f"{self.url}/q/health/ready").read(), pause=0.2)

    def send_result(self) -> None:
        assert self.load.stdin is not None
        self.load.stdin.write("\n")
        self.load.stdin.flush()
        self.sent += 1

    def open(self, path: str) -> Any:
        return urllib.request.urlopen(f"{self.url}/api/v1/experiments/{EXPERIMENT}{path}")

    def json(self, path: str) -> Any:
        return json.load(self.open(path))

    def done(self) -> int:
        return sum(solver["done"] for solver in self.json("")["solvers"])

    def peak_megabytes(self) -> float:
        """The most memory that the aggregator has had resident, as Linux counts it."""
        lines = Path(f"/proc/{self.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) * 1024 / 1e6

    def _spawn(self, command: list[Any], environment: dict[str, str] | None = None) -> "subprocess.Popen[str]":
        process = subprocess.Popen(
            [str(word) for word in command],
            env=os.environ | (environment or {}),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.stack.callback(process.wait)
        self.stack.callback(process.kill)
        return process
