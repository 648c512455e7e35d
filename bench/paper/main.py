"""Runs examples/paper through the grid, prints the tables of docs/paper.md and saves its figures. Needs Linux."""

import argparse
import subprocess
from pathlib import Path

import figures
import machine
import runs
import tables

EXPERIMENTS = {file.stem: file for file in sorted(Path("examples/paper").glob("*.yaml"))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=EXPERIMENTS, action="append", help="an experiment; may be repeated")
    parser.add_argument("--out", type=Path, default=Path("results/paper"), help="results found there are kept")
    arguments = parser.parse_args()
    # Any build happens here, before the clock starts.
    subprocess.run([runs.QGRID, "--version"], check=True)
    print(machine.describe())
    for name in arguments.only or EXPERIMENTS:
        folder = arguments.out / name
        print(f"\n## {name}\n", flush=True)
        if not (folder / "results.csv").exists():
            runs.run(EXPERIMENTS[name], folder)
        tables.show(name, folder / "results.csv")
        figures.save(name, folder / "report.html", Path("docs/paper"))


if __name__ == "__main__":
    main()
