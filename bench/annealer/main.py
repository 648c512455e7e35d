"""Benchmarks the annealer beside dwave-samplers, OpenJij and simulated-bifurcation, and checks its answers."""

import argparse
import os
from importlib.metadata import version
from pathlib import Path

# One thread for the peers too. OpenMP reads this when OpenJij is imported.
os.environ["OMP_NUM_THREADS"] = "1"

import best_known
import fresh
import machine
import memory
import speed
from driver import Driver, build

# Each part, and the public file that it cannot do without.
PARTS = {
    "knapsacks": (speed.knapsacks, "orlib/mknapcb1.txt"),
    "couplings": (speed.couplings, "qubo/G2.txt"),
    "best-known": (best_known.times, "qubo/G2.txt"),
    "sqa": (speed.sqa, "qubo/G11.txt"),
    "threads": (speed.threads, "qubo/G11.txt"),
    "fresh": (fresh.short_jobs, "qubo/G2.txt"),
    "largest": (fresh.largest, ""),
    "memory": (memory.peak, "single/gk11.dat"),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run annealer", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    parser.add_argument("--quick", action="store_true", help="fewer instances, and shorter runs")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="the folder of public instance files")
    arguments = parser.parse_args()

    build()
    driver = Driver()
    print(f"{machine.describe()}; dwave-samplers {version('dwave-samplers')}, OpenJij {version('openjij')}")
    for name in arguments.only:
        part, needed = PARTS[name]
        if needed and not (arguments.data / needed).exists():
            print(f"\n{name}: skipped, since --data has no {needed}")
        else:
            part(driver, arguments.data, arguments.quick)
    driver.close()


if __name__ == "__main__":
    main()
