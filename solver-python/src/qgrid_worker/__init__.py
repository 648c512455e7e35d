"""What a solver function of your own works with. These three names are the package's whole public interface."""

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

__all__ = ["Model", "Skip", "Task"]


class Model(Protocol):
    """A job's QUBO, to be minimised over bits z.

    The energy is the program's objective with its constant, negated if it is maximised, plus the penalties.
    """

    @property
    def variables(self) -> int:
        """How many bits a state has, slack included."""

    @property
    def decisions(self) -> int:
        """How many of them, from the first, are decision bits. An integer variable may take several, or none."""

    def qubo(self) -> tuple[NDArray[np.float64], float]:
        """An upper-triangular Q and a constant, with `energy = z @ Q @ z + constant`."""

    def ising(self) -> tuple[NDArray[np.float64], NDArray[np.float64], float]:
        """h, a strictly upper-triangular J and a constant, with `energy = h @ s + s @ J @ s + constant`, s = 2z - 1."""

    def sparse(
        self, *, spins: bool = False
    ) -> tuple[NDArray[np.float64], tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64]], float]:
        """`qubo()`, or with `spins` `ising()`, without a matrix: `linear, (first, second, couplings), constant`.

        `energy = linear @ z + couplings @ (z[first] * z[second]) + constant`. Pairs ascend, first is below second, and
        no coupling is 0.
        """


@dataclass(frozen=True)
class Task:
    """One job. Its clock starts when it is made."""

    model: Model
    settings: Mapping[str, str]
    """As the experiment gave them, as text."""
    seed: int
    """Below 2^48. Take all randomness from it, so that a job that is delivered twice gives the same samples."""
    threads: int = 1
    """How many the job may use."""
    details: dict[str, bool | int | float | str] = field(default_factory=dict)
    """Further result columns, in snake case, for the solver to fill."""
    _started: float = field(default_factory=time.perf_counter, init=False, repr=False)

    def seconds_left(self) -> float:
        """Of the `time-limit` setting; infinite where there is none."""
        limit = float(self.settings.get("time-limit", math.inf))
        return max(0.0, limit - (time.perf_counter() - self._started))


class Skip(Exception):
    """Ends a job as `skipped`, with this reason."""
