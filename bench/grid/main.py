"""How the grid itself scales: jobs a second, memory, replicas, and idle time at a sweep's tail. Needs Linux."""

import argparse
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

import machine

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


@dataclass(frozen=True)
class Grid:
    folder: Path
    pid: int
    kafka: str
    dashboard: str

    def run(self, experiment: str) -> Run:
        file = self.folder / "experiment.yaml"
        file.write_text(experiment)
        started = time.monotonic()
        submit = [QGRID, "submit", str(file), "--bootstrap-servers", self.kafka]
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
        report = [QGRID, "report", experiment_id, "--aggregator", self.dashboard, "--out", str(out)]
        subprocess.run(report, check=True, capture_output=True)
        report_seconds = time.monotonic() - finished
        jobs, solver_seconds, answers = _check(out / "results.csv")
        return Run(jobs, finished - started, solver_seconds, report_seconds, usage.ru_maxrss / 1024, answers)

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
def grid(annealers: int, threads: int) -> Iterator[Grid]:
    """A grid whose services have all done some work already."""
    with tempfile.TemporaryDirectory() as folder:
        replicas = f"annealer={annealers},qaoa=0"
        up = [QGRID, "up", "--data", folder, "--port", "0", "--kafka-port", "0", "--replicas", replicas]
        environment = os.environ | {"QGRID_THREADS": str(threads)}
        with subprocess.Popen(
            up, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment, text=True
        ) as process:
            try:
                assert process.stdout is not None
                kafka, dashboard = (process.stdout.readline().split()[-1] for _ in range(2))
                running = Grid(Path(folder), process.pid, kafka, dashboard)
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


def throughput() -> None:
    print("\njobs       seconds  jobs/s  files (s)  producer (MB)  aggregator (MB)")
    for repeats in (100, 1000):
        with grid(annealers=0, threads=2) as running:
            run = running.run(sweep("trivial", repeats, "random: {samples: 1}"))
            print(
                f"{run.jobs:<10,} {run.seconds:7.1f} {run.jobs / run.seconds:7,.0f} {run.report_seconds:10.1f}"
                f" {run.producer_mb:14.0f} {running.peak_mb('aggregator'):16.0f}"
            )


def replicas() -> None:
    runs = []
    for count in (1, 2):
        with grid(annealers=count, threads=1) as running:
            runs.append(running.run(sweep("bound", 1, "annealer: {sweeps: 12000}")))
    one, two = runs
    if one.answers != two.answers:
        raise SystemExit("the number of replicas changed the answers")
    print(f"\none replica {one.seconds:.1f} s, two {two.seconds:.1f} s: {one.seconds / two.seconds:.2f} times")


def tail() -> None:
    """Time limits set the jobs' lengths. The longest comes last in the plan, which is the worst case."""
    limits = [round(60 / 1.5**k, 3) for k in reversed(range(24))]
    experiment = f"""
        instances: [generate: {{variant: mdkp, items: 6, constraints: 2}}]
        solvers: [annealer: {{reads: 100000000, threads: 1, time-limit: {limits}}}]
        """
    print(f"\n{len(limits)} jobs from {limits[0]} s to {limits[-1]} s, {sum(limits):.0f} s in all")
    for count, threads in ((1, 2), (2, 1)):
        with grid(count, threads) as running:
            run = running.run(experiment)
            idle = 1 - run.solver_seconds / (2 * run.seconds)
            print(f"{count} x {threads} threads: {run.seconds:.0f} s, {idle:.0%} idle")


def main() -> None:
    parts = {part.__name__: part for part in (throughput, replicas, tail)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    print(machine.describe())
    for name, part in parts.items():
        if only in (None, name):
            part()


if __name__ == "__main__":
    main()
