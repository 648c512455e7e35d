"""The readout of a set of samples, equal to that of the Java solvers down to the ties."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from qgrid_worker._service.model import CompiledModel, Floats, Longs, States
from qgrid_worker._service.wire import Record

# Far above the rounding error of a float sum of the terms, relative to their magnitudes.
_SCREENING_TOLERANCE = 1e-9

# A bar takes at most 14 bytes, so this many fit in a message of any Kafka.
_MAX_BARS = 20_000


class _Sample(NamedTuple):
    """The fields are in the order that ranks samples, lowest first."""

    energy: Fraction
    infeasible: bool
    negated_revenue: int
    words: tuple[int, ...]
    state: str


class Tally:
    """Reads samples out as they come, exactly. The readout does not depend on their order."""

    def __init__(self, model: CompiledModel) -> None:
        self._model = model
        self._samples = 0
        self._feasible_revenues: Counter[int] = Counter()
        self._lowest: _Sample | None = None
        self._best_feasible: _Sample | None = None

    def add(self, states: States, counts: Longs | None = None) -> None:
        """Counts each row of 0s and 1s once, or as often as `counts` says."""
        counts = np.ones(len(states), dtype=np.int64) if counts is None else counts
        states, counts = states[counts > 0], counts[counts > 0]
        if not len(states):
            return
        revenues = self._revenues(states)
        feasible = np.ones(len(states), dtype=bool)
        for constraint in self._model.constraints:
            feasible &= constraint.residuals(states) <= 0
        self._samples += int(counts.sum())
        for revenue, count in zip(revenues[feasible].tolist(), counts[feasible].tolist(), strict=True):
            self._feasible_revenues[revenue] += count

        lowest = self._lowest_of(states)
        self._lowest = min(lowest, self._lowest or lowest)
        if feasible.any():
            best = self._lowest_of(states[feasible & (revenues == revenues[feasible].max())])
            self._best_feasible = min(best, self._best_feasible or best, key=lambda s: (s.negated_revenue, s))

    def readout(self) -> Record | None:
        """A ReadoutData, or None while there are no samples."""
        if self._lowest is None:
            return None
        return {
            "samples": self._samples,
            "lowest": _sample_data(self._lowest),
            "bestFeasible": self._best_feasible and _sample_data(self._best_feasible),
            "feasibleRevenues": [{"revenue": r, "count": n} for r, n in self._bars(self._lowest)],
        }

    def _bars(self, lowest: _Sample) -> list[tuple[int, int]]:
        """Of too many, the highest and the lowest-energy sample's stay, and the others are added to the first."""
        bars = sorted(self._feasible_revenues.items())
        if len(bars) <= _MAX_BARS:
            return bars
        high = bars[1 - _MAX_BARS :]
        own = [bar for bar in bars[1 : 1 - _MAX_BARS] if not lowest.infeasible and bar[0] == -lowest.negated_revenue]
        others = self._feasible_revenues.total() - sum(count for _, count in own + high)
        return [(bars[0][0], others), *own, *high]

    def mean_energy(self, states: States, counts: Longs) -> float:
        """Of these states, rounded. They are not counted as samples."""
        return float(np.average(self._rounded_energies(states)[0], weights=counts))

    def _revenues(self, states: States) -> Longs:
        return states[:, : self._model.decisions] @ self._model.revenues

    def _rounded_energies(self, states: States) -> tuple[Floats, Floats]:
        """The energy of each row of the states, and a bound on its rounding error."""
        magnitudes = self._revenues(states).astype(np.float64) * float(self._model.revenue_unit)
        energies = -magnitudes
        for term in self._model.terms:
            d = term.row.residuals(states).astype(np.float64)
            square, line = float(term.quadratic) * d * d, float(term.linear) * d
            energies += square + line
            magnitudes += np.abs(square) + np.abs(line)
        return energies, _SCREENING_TOLERANCE * magnitudes

    def _lowest_of(self, states: States) -> _Sample:
        """Floats spare most samples the exact arithmetic."""
        energies, error = self._rounded_energies(states)
        candidates = np.unique(states[energies - error <= (energies + error).min()], axis=0)
        return min(self._exact(state) for state in candidates)

    def _exact(self, state: States) -> _Sample:
        model, states = self._model, state[np.newaxis]
        revenue = int(self._revenues(states)[0])
        penalties = sum(term.penalty(int(term.row.residuals(states)[0])) for term in model.terms)
        text = "".join(map(str, state.tolist()))
        return _Sample(
            penalties - model.revenue_unit * revenue,
            any(constraint.residuals(states)[0] > 0 for constraint in model.constraints),
            -revenue,
            # Variable j is bit j % 64 of word j // 64.
            tuple(int(text[first : first + 64][::-1], 2) for first in range(0, len(text), 64)),
            text,
        )


def _sample_data(sample: _Sample) -> Record:
    """The energy in its one spelling: no exponent and no trailing zeros. Its denominator divides a power of ten."""
    places = 0
    while 10**places % sample.energy.denominator:
        places += 1
    return {"state": sample.state, "energy": f"{Decimal(f'{sample.energy * 10**places}e-{places}'):f}"}
