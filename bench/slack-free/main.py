"""Measures how good slack-free's answers are: against published optima, and beside CP-SAT at equal time."""

import argparse
from pathlib import Path

import machine
from driver import Driver, build
from parts import Bench

PARTS = {
    "targets": Bench.targets,
    "held-out": Bench.held_out,
    "knapsacks": Bench.knapsacks,
    "chu-beasley": Bench.chu_beasley,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run slack-free", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    parser.add_argument(
        "--data", nargs="+", type=Path, default=[Path("../shared/data")], help="folders to search for instance files"
    )
    parser.add_argument("--names", nargs="+", default=[], help="in targets and held-out, only these instances")
    parser.add_argument("--seeds", type=int, default=5, help="how many, in targets and chu-beasley")
    parser.add_argument("--seconds", type=float, default=5, help="each solver's time in held-out")
    arguments = parser.parse_args()
    if arguments.seeds < 1:
        parser.error("--seeds must be 1 or more")

    build()
    driver = Driver()
    bench = Bench(driver, arguments.data, range(1, arguments.seeds + 1), arguments.seconds, arguments.names)
    print(f"{machine.describe()}; one thread")
    for name in arguments.only:
        print(f"\n{name}: ", end="")
        PARTS[name](bench)
    driver.close()


if __name__ == "__main__":
    main()
