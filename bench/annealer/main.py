"""Benchmarks the annealer beside dwave-samplers and OpenJij, and checks its answers."""

import argparse
import os
from importlib.metadata import version
from pathlib import Path

# One thread for the peers too. OpenMP reads this when OpenJij is imported.
os.environ["OMP_NUM_THREADS"] = "1"

import machine
import memory
import speed
from driver import Driver, build

# Each part, and the public file that it cannot do without.
PARTS = {
    "sa": (speed.sa, ""),
    "wide": (speed.wide, "orlib/mknapcb1.txt"),
    "threads": (speed.threads, ""),
    "sqa": (speed.sqa, ""),
    "memory": (memory.peak, "single/gk11.dat"),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run annealer", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="the folder of public instance files")
    arguments = parser.parse_args()

    build()
    driver = Driver()
    print(f"{machine.describe()}; dwave-samplers {version('dwave-samplers')}, OpenJij {version('openjij')}")
    for name in arguments.only:
        part, needed = PARTS[name]
        print()
        if needed and not (arguments.data / needed).exists():
            print(f"{name}: skipped, since --data has no {needed}")
        else:
            part(driver, arguments.data)
    driver.close()


if __name__ == "__main__":
    main()
