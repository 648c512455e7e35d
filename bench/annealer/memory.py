"""The memory that each method takes on a large knapsack."""

from pathlib import Path

from driver import Driver, Source


def peak(_driver: Driver, data: Path) -> None:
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
