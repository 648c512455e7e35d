"""Times whole calls of qgrid_client.Sampler beside dwave-samplers, and checks the samples."""

import argparse
import os
import sys
from dataclasses import dataclass, replace
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from statistics import geometric_mean, median
from time import perf_counter
from typing import Any

import numpy as np

sys.path.insert(0, "python/src")
os.environ.setdefault("QGRID_HOME", str(Path.cwd()))

import machine
import qgrid_client

# dimod's annotations are too few for a strict check.
dimod: Any = import_module("dimod")
dwave_samplers: Any = import_module("dwave.samplers")

MAX_STANDARD_ERRORS = 4
CALLS = 15


@dataclass(frozen=True)
class Case:
    name: str
    model: Any
    reads: int


def cases() -> list[Case]:
    knapsack, _ = dimod.cqm_to_bqm(dimod.generators.random_knapsack(30, seed=1))
    dense = dimod.generators.ran_r(1, 100, seed=1)
    return [
        Case("complete, ±1", dimod.generators.ran_r(1, 20, seed=1), 1),
        Case("complete, ±1", dimod.generators.ran_r(1, 20, seed=1), 1000),
        Case("knapsack", knapsack, 1000),
        Case("complete, ±1", dense, 1),
        Case("complete, ±1", dense, 10),
        Case("complete, ±1", dense, 1000),
        Case("complete, real", random_model(300, 300 * 299 // 2), 128),
        Case("sparse, real", random_model(1000, 3000), 128),
        Case("sparse, real", random_model(10_000, 30_000), 64),
    ]


def random_model(variables: int, couplings: int) -> Any:
    random = np.random.default_rng(1)
    pairs: set[tuple[int, ...]] = set()
    while len(pairs) < couplings:
        drawn = np.sort(random.integers(variables, size=(couplings - len(pairs), 2)))
        pairs.update((first, second) for first, second in drawn.tolist() if first < second)
    first, second = np.array(sorted(pairs)).T
    quadratic = (first, second, random.normal(size=couplings))
    return dimod.BQM.from_numpy_vectors(random.normal(size=variables), quadratic, 0, "SPIN")


def timed(sampler: Any, case: Case, **arguments: int) -> tuple[float, Any]:
    """The median seconds of up to CALLS calls, as many as fit in a second, and the last call's energies."""
    seconds: list[float] = []
    while len(seconds) < CALLS and sum(seconds) < 1:
        started = perf_counter()
        samples = sampler.sample(case.model, num_reads=case.reads, seed=1, **arguments)
        seconds.append(perf_counter() - started)
    return median(seconds), samples.record.energy


def compare(ours: Any, theirs: Any, case: Case) -> float:
    our_seconds, our_energies = timed(ours, case)
    beyond, _ = timed(ours, case, num_sweeps=0)
    their_seconds, their_energies = timed(theirs, case)
    line = (
        f"{case.name:15}{case.model.num_variables:7,}{case.model.num_interactions:10,}{case.reads:6}"
        f"{their_seconds * 1e3:10,.1f}{our_seconds * 1e3:9,.1f}{their_seconds / our_seconds:7.1f}x{beyond * 1e3:10.1f}"
    )
    if case.reads < 64:
        print(line)
    else:
        error = np.sqrt((our_energies.var(ddof=1) + their_energies.var(ddof=1)) / case.reads)
        apart = (our_energies.mean() - their_energies.mean()) / max(error, 1e-9)
        print(f"{line}{apart:+8.1f}")
        if abs(apart) > MAX_STANDARD_ERRORS:
            raise SystemExit("check failed: the mean energies differ")
    return their_seconds / our_seconds


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run sampler", description=__doc__)
    parser.add_argument("--cores", type=int, default=1, help="how many qgrid may use; dwave-samplers uses one")
    cores = parser.parse_args().cores
    os.environ["QGRID_JAVA_OPTS"] = f"{os.environ.get('QGRID_JAVA_OPTS', '')} -XX:ActiveProcessorCount={cores}"
    print(f"{machine.describe()}; dwave-samplers {version('dwave-samplers')}; qgrid on {cores} of the cores")

    ours, theirs, all_cases = qgrid_client.Sampler(), dwave_samplers.SimulatedAnnealingSampler(), cases()
    for call in ("first", "second"):
        started = perf_counter()
        ours.sample(all_cases[0].model)
        print(f"The {call} call takes {(perf_counter() - started) * 1e3:,.1f} ms.")

    print("Milliseconds for a call of 1,000 sweeps. 'no sweeps' is qgrid's call with 0: all that is not annealing.")
    print("The last column is the difference of the mean energies, in standard errors.")
    print(f"{'':13}{'variables':>9}{'couplings':>10}{'reads':>6}{'dwave':>10}{'qgrid':>9}{'':8}{'no sweeps':>10}")
    ratios = [(case.reads, compare(ours, theirs, case)) for case in all_cases]
    many = [ratio for reads, ratio in ratios if reads >= 64]
    print(f"With 64 reads or more, qgrid is {geometric_mean(many):.1f} times as fast, as a geometric mean.")
    for case in all_cases[-3:]:
        seconds, _ = timed(ours, replace(case, reads=1000), num_sweeps=0)
        print(f"1,000 reads of {case.model.num_variables:,} variables take {seconds * 1e3:.0f} ms with no sweeps.")


if __name__ == "__main__":
    main()
