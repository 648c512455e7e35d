"""What a solver is given."""

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, field

from qgrid_worker.model import Model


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
