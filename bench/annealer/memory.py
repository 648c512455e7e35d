"""The memory that each method takes on a large knapsack."""

from pathlib import Path

from driver import Driver, Source
from tables import heading, row


def peak(_driver: Driver, data: Path, quick: bool) -> None:
    if not Path("/proc/self/status").exists():
        print("memory: skipped, since it is read from Linux's /proc")
        return
    limit = 0.5 if quick else 3
    title = f"gk11 (2,500 items, 100 dimensions) for {limit} s on two threads, each in a new JVM with default options"
    heading(title, "Method", "Ended after (s)", "Peak resident (MB)")
    source = Source(file=str(data / "single" / "gk11.dat"))
    for method in ("sa", "slack-free", "sqa"):
        fresh = Driver()
        solution = fresh.solve(source, {"method": method, "threads": 2, "time-limit": limit})
        row(f"`{method}`", f"{solution.seconds:.1f}", f"{fresh.peak_megabytes():.0f}")
        fresh.close()
