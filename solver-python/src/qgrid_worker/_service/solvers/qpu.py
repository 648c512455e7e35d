"""A D-Wave QPU beneath a sampler: what it takes in one problem, and whether a problem has reached it."""

import functools
import math
from typing import Any

from qgrid_worker._service.errors import WorkerError

# The SDK's estimate is of a typical run, so a problem is planned to fill only this share of the time allowed.
_TIME_SHARE = 0.9

# For a QPU whose timing the SDK cannot estimate, in microseconds. Both are above those of Advantage_system4.1.
_PROGRAMMING_TIME = 50_000
_READOUT_TIME = 500


class Qpu:
    def __init__(self, sampler: Any) -> None:
        self._sampler = sampler
        self.problems = 0
        sample = sampler.sample

        @functools.wraps(sample)
        def counted(*arguments: Any, **parameters: Any) -> Any:
            self.problems += 1
            return sample(*arguments, **parameters)

        sampler.sample = counted

    @staticmethod
    def beneath(sampler: Any) -> "Qpu | None":
        """The QPU at the end of a chain of composites, if there is one."""
        while len(getattr(sampler, "children", None) or ()) == 1:
            sampler = sampler.children[0]
        limits = {"num_reads_range", "problem_run_duration_range", "annealing_time_range"}
        return Qpu(sampler) if limits <= set(getattr(sampler, "properties", None) or ()) else None

    @property
    def qubits(self) -> int:
        return int(self._sampler.properties["num_qubits"])

    def most_reads(self, annealing_time: float | None) -> int:
        """In one problem. Raises where the QPU would refuse even one read."""
        properties = self._sampler.properties
        shortest, longest = properties["annealing_time_range"]
        if annealing_time is not None and not shortest <= annealing_time <= longest:
            raise WorkerError(f"this QPU takes an annealing-time from {shortest:g} to {longest:g} microseconds")
        allowed = properties["problem_run_duration_range"][1]
        programming = self._microseconds(0, annealing_time)
        reads = math.floor(
            (_TIME_SHARE * allowed - programming) / (self._microseconds(1, annealing_time) - programming)
        )
        if reads < 1:
            raise WorkerError(f"one read takes more than the {allowed:g} microseconds that this QPU allows a problem")
        return min(reads, int(properties["num_reads_range"][1]))

    def _microseconds(self, reads: int, annealing_time: float | None) -> float:
        """With every qubit read out, since the embedding is not known yet."""
        from dwave.cloud.solver import StructuredSolver

        properties = self._sampler.properties
        try:
            # The estimator reads only `properties`, which a sampler has too.
            estimate = StructuredSolver.estimate_qpu_access_time
            return float(estimate(self._sampler, properties["num_qubits"], reads, annealing_time))
        except (KeyError, ValueError):
            anneal = annealing_time or properties["default_annealing_time"]
            return float(_PROGRAMMING_TIME + reads * (anneal + _READOUT_TIME))
