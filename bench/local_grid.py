"""A local grid that a benchmark submits experiments to. Needs Linux."""

import csv
import json
import os
import re
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

QGRID = str(Path("qgrid").resolve())


@dataclass(frozen=True)
class Run:
    jobs: int
    seconds: float
    """From starting `qgrid submit` until the aggregator has the last result."""
    solver_seconds: float
    report_seconds: float
    producer_mb: float
    answers: int
    """A hash of every job's energy."""
    folder: Path


@dataclass(frozen=True)
class Grid:
    qgrid: str
    folder: Path
    pid: int
    kafka: str
    dashboard: str

    def run(self, experiment: str) -> Run:
        file = self.folder / "experiment.yaml"
        file.write_text(experiment)
        started = time.monotonic()
        submit = [self.qgrid, "submit", str(file), "--bootstrap-servers", self.kafka]
        with subprocess.Popen(submit, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as producer:
            assert producer.stdout is not None
            experiment_id = producer.stdout.read().strip()
            _, status, usage = os.wait4(producer.pid, 0)
        if status != 0:
            raise SystemExit("the producer failed")
        while not self._finished(experiment_id):
            time.sleep(0.1)
        finished = time.monotonic()
        out = self.folder / experiment_id
        report = [self.qgrid, "report", experiment_id, "--aggregator", self.dashboard, "--out", str(out)]
        subprocess.run(report, check=True, capture_output=True)
        report_seconds = time.monotonic() - finished
        jobs, solver_seconds, answers = _check(out / "results.csv")
        return Run(jobs, finished - started, solver_seconds, report_seconds, usage.ru_maxrss / 1024, answers, out)

    def peak_mb(self, name: str) -> float:
        for children in Path(f"/proc/{self.pid}/task").glob("*/children"):
            for child in children.read_text().split():
                if f"-Dqgrid.process={name}\0" in Path(f"/proc/{child}/cmdline").read_text():
                    return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{child}/status").read_text())[0]) / 1024
        raise SystemExit(f"{name} is not running")

    def _finished(self, experiment_id: str) -> bool:
        with urllib.request.urlopen(f"{self.dashboard}api/v1/experiments") as response:
            return any(e["id"] == experiment_id and e["state"] == "finished" for e in json.load(response)["rows"])


def _check(results: Path) -> tuple[int, float, int]:
    ids: set[str] = set()
    seconds, answers = 0.0, 0
    with results.open(newline="") as file:
        for row in csv.DictReader(file):
            if row["status"] not in ("ok", "time-limit") or row["job_id"] in ids:
                raise SystemExit(f"job {row['job_id']} is counted twice or ended as {row['status']}")
            ids.add(row["job_id"])
            seconds += float(row["seconds"])
            answers = hash((answers, row["energy"]))
    return len(ids), seconds, answers


@contextmanager
def grid(annealers: int, threads: int, qgrid: str = QGRID, qaoa: int = 0) -> Iterator[Grid]:
    """A grid whose services have all done some work already."""
    with tempfile.TemporaryDirectory() as folder:
        replicas = f"annealer={annealers},qaoa={qaoa}"
        up = [qgrid, "up", "--data", folder, "--port", "0", "--kafka-port", "0", "--replicas", replicas]
        environment = os.environ | {"QGRID_THREADS": str(threads)}
        with subprocess.Popen(
            up, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment, text=True
        ) as process:
            try:
                assert process.stdout is not None
                kafka, dashboard = (process.stdout.readline().split()[-1] for _ in range(2))
                running = Grid(qgrid, Path(folder), process.pid, kafka, dashboard)
                running.run(sweep("warm-up", 1, "annealer" if annealers else "random"))
                yield running
            finally:
                process.terminate()


def sweep(name: str, repeats: int, solver: str) -> str:
    """1,000 jobs for each repeat, and 20 reference jobs."""
    return f"""
        name: {name}
        instances: [generate: {{variant: [mdkp, mukp], items: 4, constraints: 2, count: 10}}]
        penalty: {{multiplier: {{from: 0.52, to: 1.5, step: 0.02}}}}
        repeats: {repeats}
        solvers: [{solver}]
        """
