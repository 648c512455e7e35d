"""A dimod BinaryQuadraticModel as arrays of doubles."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Doubles = NDArray[np.float64]
Indices = NDArray[np.integer[Any]]

# A matrix product handles about this many entries in the time that dimod takes for one coupling.
_ENTRIES_PER_COUPLING = 16
_READS_PER_PRODUCT = 4096


class BqmArrays:
    """The variables are sorted where their labels allow it, as in dwave-samplers."""

    def __init__(self, bqm: Any) -> None:
        linear, (self._first, self._second, coupling), offset, labels = bqm.to_numpy_vectors(return_labels=True)
        self._bqm = bqm
        self._linear: Doubles = np.asarray(linear, float)
        self._coupling: Doubles = np.asarray(coupling, float)
        self._offset = float(offset)
        self.labels: list[Hashable] = labels
        self.has_spins = -1 in bqm.vartype.value

    def qubo(self) -> tuple[Doubles, Indices, Indices, Doubles]:
        """The linear terms, and each coupling's two variables and coefficient, over bits z."""
        if not self.has_spins:
            return self._linear, self._first, self._second, self._coupling
        # With s = 2 z - 1, h s = 2 h z and J s s' = 4 J z z' - 2 J z - 2 J z', but for constants.
        sums = sum(np.bincount(ends, self._coupling, len(self._linear)) for ends in (self._first, self._second))
        return 2 * (self._linear - sums), self._first, self._second, 4 * self._coupling

    def energies(self, states: NDArray[np.int8]) -> Doubles:
        """For many reads of a dense model, dimod's own loop would take as long as a short annealing."""
        size = len(self.labels)
        if size * size >= _ENTRIES_PER_COUPLING * len(self._coupling):
            return np.asarray(self._bqm.energies((states, self.labels), dtype=float))
        matrix = np.zeros((size, size))
        matrix[self._first, self._second] = self._coupling
        energies = np.empty(len(states))
        for start in range(0, len(states), _READS_PER_PRODUCT):
            some = states[start : start + _READS_PER_PRODUCT].astype(float)
            energies[start : start + len(some)] = np.einsum("ij,ij->i", some @ matrix + self._linear, some)
        return energies + self._offset
