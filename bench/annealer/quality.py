"""slack-free with its default settings, against proven optima and the best values known; and memory on gk11."""

from dataclasses import replace
from pathlib import Path
from statistics import mean

import problems
from driver import Driver, Source
from problems import LARGE, require

SLACK_FREE = {"method": "slack-free"}


def table5(driver: Driver, _data: Path) -> None:
    print("slack-free, one thread, on 10 instances of each size in the paper's Table 5; gaps to HiGHS's proven optima.")
    for size in LARGE:
        sources = [replace(size, number=number) for number in range(1, 11)]
        _report(driver, {source: problems.program(driver, source).optimum() for source in sources})


def chu_beasley(driver: Driver, data: Path) -> None:
    print("slack-free, one thread; gaps to Chu and Beasley's values.")
    words = (data / "orlib" / "mkcbres_table1.txt").read_text().split()
    best = dict(zip(words[::2], words[1::2], strict=True))
    for name, size in (("mknapcb1", "5.100"), ("mknapcb7", "30.100")):
        file = str(data / "orlib" / f"{name}.txt")
        _report(driver, {Source(file=file, number=k + 1): float(best[f"{size}-{k:02}"]) for k in range(30)})


def memory(_driver: Driver, data: Path) -> None:
    if not Path("/proc/self/status").exists():
        print("memory: skipped, since it is read from Linux's /proc")
        return
    print("gk11 (2,500 items, 100 dimensions) for 3 s on two threads, each in a new JVM with default options.")
    source = Source(file=str(data / "single" / "gk11.dat"))
    for method in ("sa", "slack-free", "sqa"):
        fresh = Driver()
        solution = fresh.solve(source, {"method": method, "threads": 2, "time-limit": 3})
        print(f"{method:10} ended after {solution.seconds:.2f} s; peak resident memory {fresh.peak_megabytes():.0f} MB")
        fresh.close()


def _report(driver: Driver, best: dict[Source, float]) -> None:
    gaps, seconds = [], []
    for source, value in best.items():
        solution = driver.solve(source, SLACK_FREE)
        objective = problems.program(driver, source).objectives(problems.states([solution.lowest]))[0]
        require(objective >= 0, f"the lowest sample of {source}, number {source.number}, is infeasible")
        gaps.append((value - objective) / value)
        seconds.append(solution.seconds)
    print(
        f"{next(iter(best))!s:14} mean gap {mean(gaps):.3%}, worst {max(gaps):.3%}, "
        f"{sum(gap <= 0 for gap in gaps)} of {len(gaps)} matched; "
        f"{mean(seconds):.3f} s each, {max(seconds):.3f} s at most"
    )
