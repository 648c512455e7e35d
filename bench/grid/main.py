"""How the grid itself scales: jobs a second, memory, replicas, and idle time at a sweep's tail. Needs Linux."""

import argparse

import machine
from local_grid import grid, sweep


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
