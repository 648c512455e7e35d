"""The time to the best known value of public QUBOs, beside dwave-samplers and simulated-bifurcation."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import peers
import problems
from driver import Driver, Source
from problems import require
from tables import heading, row

# As values to maximise: a cut, or minus the least energy.
BEST_KNOWN = {"G2": 11620, "G11": 564, "G14": 3064, "G22": 13359, "bqp500-1": 116586}
SWEEPS = (100, 1000, 10_000)
TABU_MILLISECONDS = (20, 200, 2000)
BIFURCATIONS = ((1000, "ballistic"), (1000, "discrete"), (2000, "discrete"))


@dataclass(frozen=True)
class Trial:
    """How many reads reached each value, and the processor time of them all."""

    seconds: float
    values: Counter[int]


@dataclass(frozen=True)
class Effort:
    """One setting of a sampler, which makes a multiple of `batch` reads."""

    label: str
    batch: int
    run: Callable[[int], Trial]

    def run_for(self, seconds: float) -> Trial:
        first = self.run(self.batch)
        batches = round(seconds / first.seconds)
        return self.run(self.batch * batches) if batches > 1 else first


def times(driver: Driver, data: Path, quick: bool) -> None:
    seconds = 0.2 if quick else 3
    public = problems.with_couplings(data)
    driver.warm_up([public[name] for name in BEST_KNOWN] * 3)
    title = f"Time to the best known value with probability 0.99, from {seconds} s at each effort"
    heading(title, "Instance", "qgrid `sa`", "dwave-samplers' SA", "dwave-samplers' tabu", "simulated-bifurcation")
    for name in ("G11", "bqp500-1") if quick else BEST_KNOWN:
        cells = []
        for efforts in _samplers(driver, public[name]):
            trials = {effort: effort.run_for(seconds) for effort in efforts[: 2 if quick else 3]}
            cells.append(_best_effort(trials, BEST_KNOWN[name]) if trials else "not installed")
        row(name, *cells)


def _samplers(driver: Driver, source: Source) -> Iterator[list[Effort]]:
    model = problems.qubo(driver, source)
    schedule = driver.solve(source, {"reads": 1}).details

    def ours(sweeps: int, reads: int) -> Trial:
        solution = driver.solve(source, {"reads": reads, "sweeps": sweeps})
        values = Counter({int(value): count for value, count in solution.feasible_values.items()})
        lowest = problems.energies(model, problems.states([solution.lowest]))[0]
        require(-lowest == max(values), f"dimod gives qgrid's best sample of {source} another energy")
        return Trial(solution.cpu_seconds, values)

    def theirs(sampler: Callable[..., peers.Run], reads: int, **effort: object) -> Trial:
        run = sampler(model, reads, **effort)
        return Trial(run.seconds, Counter(round(-energy) for energy in problems.energies(model, run.samples)))

    yield [Effort(f"{n:,} sweeps", 64, partial(ours, n)) for n in SWEEPS]
    yield [Effort(f"{n:,} sweeps", 1, partial(theirs, peers.dwave_sa, sweeps=n, schedule=schedule)) for n in SWEEPS]
    yield [Effort(f"{n:,} ms", 1, partial(theirs, peers.dwave_tabu, milliseconds=n)) for n in TABU_MILLISECONDS]
    yield [
        Effort(f"{n:,} {mode} steps", 32, partial(theirs, peers.bifurcation, steps=n, mode=mode))
        for n, mode in BIFURCATIONS
        if peers.has_bifurcation()
    ]


def _best_effort(trials: dict[Effort, Trial], best_known: int) -> str:
    best = max(max(trial.values) for trial in trials.values())
    require(best <= best_known, f"{best} is better than the best known value, {best_known}")
    if best < best_known:
        return f"never: {best_known - best:,} short"

    def seconds_to_hit(effort: Effort) -> float:
        """In whole batches."""
        values = trials[effort].values
        share = values[best_known] / values.total()
        if share == 0:
            return math.inf
        reads = 1 if share == 1 else math.log(0.01) / math.log(1 - share)
        return trials[effort].seconds / values.total() * effort.batch * math.ceil(reads / effort.batch)

    effort = min(trials, key=seconds_to_hit)
    return f"{seconds_to_hit(effort):.2g} s ({effort.label}; hits: {trials[effort].values[best_known]:,})"
