"""The readout of a set of samples, equal to that of the Java solvers down to the ties."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qgrid_worker._service.energy import Longs, States
from qgrid_worker._service.model import CompiledModel
from qgrid_worker._service.wire import Record

# Far above the rounding error of a float sum of the terms, relative to their magnitudes.
_SCREENING_TOLERANCE = 1e-9

# A bar takes at most 14 bytes, so this many fit in a message of any Kafka.
_MAX_BARS = 20_000

# States are read out in batches of about this many bits or products, each of which takes 8 bytes for a moment.
_BATCH_ENTRIES = 1 << 23


class _Sample(NamedTuple):
    """The fields are in the order that ranks samples, lowest first."""

    energy: Fraction
    infeasible: bool
    negated_value: int
    words: list[int]
    state: str


class Tally:
    """Reads samples out as they come, exactly. The readout does not depend on their order."""

    def __init__(self, model: CompiledModel) -> None:
        self._model = model
        self._samples = 0
        self._feasible_values: Counter[int] = Counter()
        self._lowest: _Sample | None = None
        self._best_feasible: _Sample | None = None

    def add(self, states: States, counts: Longs | None = None) -> None:
        """Counts each row of 0s and 1s once, or as often as `counts` says."""
        counts = np.ones(len(states), dtype=np.int64) if counts is None else counts
        states, counts = states[counts > 0], counts[counts > 0]
        for batch in self._batches(len(states)):
            self._add(states[batch], counts[batch])

    def readout(self) -> Record | None:
        """A ReadoutData, or None while there are no samples."""
        if self._lowest is None:
            return None
        return {
            "samples": self._samples,
            "lowest": _sample_data(self._lowest),
            "bestFeasible": self._best_feasible and _sample_data(self._best_feasible),
            "feasibleRevenues": [{"revenue": value, "count": n} for value, n in self._bars(self._lowest)],
        }

    def _bars(self, lowest: _Sample) -> list[tuple[int, int]]:
        """Of too many, the highest and the lowest-energy sample's stay, and the others are added to the first."""
        bars = sorted(self._feasible_values.items())
        if len(bars) <= _MAX_BARS:
            return bars
        high = bars[1 - _MAX_BARS :]
        own = [bar for bar in bars[1 : 1 - _MAX_BARS] if not lowest.infeasible and bar[0] == -lowest.negated_value]
        others = self._feasible_values.total() - sum(count for _, count in own + high)
        return [(bars[0][0], others), *own, *high]

    def mean_energy(self, states: States, counts: Longs) -> float:
        """Of these states, rounded. They are not counted as samples."""
        energies = [self._model.energy.rounded(states[batch])[0] for batch in self._batches(len(states))]
        return float(np.average(np.concatenate(energies), weights=counts))

    def _batches(self, states: int) -> Iterator[slice]:
        size = 1 + _BATCH_ENTRIES // (self._model.variables + len(self._model.energy.objective.products))
        return (slice(first, first + size) for first in range(0, states, size))

    def _add(self, states: States, counts: Longs) -> None:
        values = self._model.energy.objective.values(states)
        feasible = np.ones(len(states), dtype=bool)
        for constraint in self._model.constraints:
            feasible &= constraint.holds(states)
        self._samples += int(counts.sum())
        for value, count in zip(values[feasible].tolist(), counts[feasible].tolist(), strict=True):
            self._feasible_values[value] += count

        lowest = self._lowest_of(states, values, feasible)
        self._lowest = min(lowest, self._lowest or lowest)
        if feasible.any():
            top = feasible & (values == values[feasible].max())
            best = self._lowest_of(states[top], values[top], feasible[top])
            self._best_feasible = min(best, self._best_feasible or best, key=lambda s: (s.negated_value, s))

    def _lowest_of(self, states: States, values: Longs, feasible: NDArray[np.bool_]) -> _Sample:
        """Floats spare most samples the exact arithmetic."""
        energy = self._model.energy
        rounded, magnitudes = energy.rounded(states)
        error = _SCREENING_TOLERANCE * magnitudes
        close = np.flatnonzero(rounded - error <= (rounded + error).min())
        ranks = zip(
            energy.exact(states[close]).tolist(),
            (~feasible[close]).tolist(),
            (-values[close]).tolist(),
            _words(states[close]),
            close.tolist(),
            strict=True,
        )
        exact, infeasible, negated_value, words, row = min(ranks)
        text = "".join(map(str, states[row].tolist()))
        return _Sample(Fraction(exact, energy.denominator), infeasible, negated_value, words, text)


def _words(states: States) -> list[list[int]]:
    """Each state as unsigned 64-bit words. Variable j is bit j % 64 of word j // 64."""
    packed = np.packbits(states, axis=1, bitorder="little")
    padded = np.ascontiguousarray(np.pad(packed, ((0, 0), (0, -packed.shape[1] % 8))))
    words: list[list[int]] = padded.view("<u8").tolist()
    return words


def _sample_data(sample: _Sample) -> Record:
    """The energy in its one spelling: no exponent and no trailing zeros. Its denominator divides a power of ten."""
    places = 0
    while 10**places % sample.energy.denominator:
        places += 1
    return {"state": sample.state, "energy": f"{Decimal(f'{sample.energy * 10**places}e-{places}'):f}"}
