"""Times today's annealer, QAOA simulator and grid beside the first release's, in turns, and compares their answers."""

import argparse
import csv

import local_grid
import machine
import release

ANNEALING = "instances: [generate: {variant: [mdkp, mukp], items: 25, constraints: 10, count: 4}]"
SMALL = "instances: [generate: {variant: [mdkp, mukp], items: [3, 4], constraints: 2, count: 10}]"
ANGLES = "gammas: [0.01, 0.02, 0.03, 0.04], betas: [-0.4, -0.3, -0.2, -0.1]"
EXPERIMENTS = {
    "sa": f"{ANNEALING}\nsolvers: [ip: {{time-limit: 0.01}}, annealer: {{reads: 1024, threads: 1}}]",
    "sa, small": f"{SMALL}\nrepeats: 5\nsolvers: [annealer: {{threads: 1}}]",
    "slack-free": f"{ANNEALING}\nsolvers: [ip: {{time-limit: 0.01}}, annealer: {{method: slack-free, threads: 1}}]",
    "sqa": f"{ANNEALING}\nsolvers: [ip: {{time-limit: 0.01}}, annealer: {{method: sqa, reads: 128, threads: 1}}]",
    "qaoa, one layer": f"{SMALL}\nrepeats: 25\nsolvers: [qaoa: {{threads: 1}}]",
    "qaoa, four layers": "instances: [generate: {variant: mdkp, items: 6, constraints: 4, count: 12}]\n"
    f"solvers: [qaoa: {{{ANGLES}, threads: 1}}]",
}
THROUGHPUT = "grid, 30,000 trivial jobs"


def solver_time(grid: local_grid.Grid, name: str, experiment: str) -> tuple[float, int]:
    """The processor seconds of the jobs but the reference's, and a hash of their energies."""
    run = grid.run(f"name: {name}\n{experiment}")
    with (run.folder / "results.csv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["solver"] != "ip"]
    return sum(float(row["cpu_seconds"]) for row in rows), hash(tuple(row["energy"] for row in rows))


def measure(grid: local_grid.Grid, case: str, turn: int) -> tuple[float, int]:
    if case != THROUGHPUT:
        return solver_time(grid, f"turn {turn}", EXPERIMENTS[case])
    run = grid.run(local_grid.sweep(f"turn {turn}", 30, "random: {samples: 1}"))
    return run.seconds, run.answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--turns", type=int, default=3)
    parser.add_argument("--only", default="", metavar="WORD", help="only the cases whose name holds this")
    options = parser.parse_args()
    print(machine.describe(), end="\n\n")
    print("| Case | Release (s) | Today (s) | Today / release |\n|---|---|---|---|")
    with (
        local_grid.grid(1, 2, str(release.built() / "qgrid"), qaoa=1) as old,
        local_grid.grid(1, 2, qaoa=1) as new,
    ):
        for case in (name for name in [*EXPERIMENTS, THROUGHPUT] if options.only in name):
            pairs = [(measure(old, case, turn), measure(new, case, turn)) for turn in range(options.turns)]
            if len({answers for pair in pairs for _, answers in pair}) != 1:
                raise SystemExit(f"{case}: the answers differ")
            before, after = (min(pair[side][0] for pair in pairs) for side in (0, 1))
            print(f"| {case} | {before:.2f} | {after:.2f} | {after / before:.2f} |", flush=True)


if __name__ == "__main__":
    main()
