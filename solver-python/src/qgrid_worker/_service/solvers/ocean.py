"""The `ocean` solver: a dimod sampler."""

import inspect
from collections.abc import Callable
from typing import Any

import dimod
import numpy as np
from dwave.samplers import SimulatedAnnealingSampler, TabuSampler

from qgrid_worker import Skip, Task
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.energy import States
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.model import MAX_DENSE_VARIABLES
from qgrid_worker._service.solvers import find_callable
from qgrid_worker._service.solvers.qpu import Qpu
from qgrid_worker._service.tally import Tally

# These bound a job's memory. Each call has a seed of its own, so they also decide the samples.
_READS_PER_CALL = 10_000
_BITS_PER_CALL = 100_000_000

# Tabu search cannot be interrupted, so the time limit is looked at between short calls.
_TABU_READS_PER_CALL = 16

# Each setting, the samplers' name for it, and how its text is read.
_PARAMETERS: dict[str, tuple[str, Callable[[str], object]]] = {
    "sweeps": ("num_sweeps", int),
    "beta-range": ("beta_range", lambda text: [float(beta) for beta in text.split(",")]),
    "restarts": ("num_restarts", int),
    "annealing-time": ("annealing_time", float),
    "chain-strength": ("chain_strength", float),
}


class Ocean:
    libraries = ("dimod", "dwave-samplers")

    def __init__(self, name: str, budget: Budget) -> None:
        self._budget = budget
        self._sampler_for_job, self._label = _open(name)
        self._sampler = self._sampler_for_job()
        self._accepted = {*self._sampler.parameters, *inspect.signature(self._sampler.sample).parameters}
        self._qpu = Qpu.beneath(self._sampler)

    def solve(self, task: Task, tally: Tally) -> bool:
        parameters = self._parameters(task)
        self._check_size(task.model.variables)
        bqm = dimod.BQM.from_numpy_vectors(*task.model.sparse(spins=True), dimod.SPIN)
        reads = int(task.settings.get("reads", 1000))
        calls = self._reads_per_call(reads, task.model.variables, parameters.get("annealing_time"))
        sampler = self._sampler_for_job()
        seeds = np.random.default_rng(task.seed)
        task.details["sampler"] = self._label
        sent, samples, broken_chains = 0, 0, 0.0
        self._budget.spend(len(calls), reads)
        try:
            for wanted in calls:
                sent += 1
                offered = {"num_reads": wanted, "seed": int(seeds.integers(1 << 31))}
                problems = self._qpu.problems if self._qpu else None
                try:
                    answer = sampler.sample(bqm, **parameters, **self._if_accepted(offered))
                except Exception:
                    # A call that fails before it reaches the QPU, as when no embedding is found, costs nothing.
                    if self._qpu and self._qpu.problems == problems:
                        sent -= 1
                    raise
                counts = answer.record.num_occurrences.astype(np.int64)
                tally.add(_states(answer, task.model.variables), counts)
                samples += int(counts.sum())
                task.details["reads_finished"] = samples
                if "beta_range" in answer.info:
                    task.details["beta_hot"], task.details["beta_cold"] = answer.info["beta_range"]
                if "chain_break_fraction" in answer.record.dtype.names:
                    broken_chains += float(answer.record.chain_break_fraction @ counts)
                    task.details["chain_break_fraction"] = broken_chains / samples
                if not task.seconds_left():
                    return samples >= reads or "num_reads" not in self._accepted
            return True
        finally:
            self._budget.refund(len(calls) - sent, sum(calls[sent:]))

    def _parameters(self, task: Task) -> dict[str, Any]:
        """A setting that the sampler would ignore is refused, or results would be labelled with it."""
        # By default tabu search stops by the clock, and so a seed would not fix its samples.
        parameters: dict[str, Any] = {"timeout": None, "num_restarts": 0} if self._is_tabu() else {}
        for setting, text in task.settings.items():
            if setting in ("reads", "time-limit", "threads"):
                continue
            if setting not in _PARAMETERS or _PARAMETERS[setting][0] not in self._accepted:
                raise WorkerError(f"this worker's sampler, {self._label}, has no setting {setting!r}; leave it out")
            parameter, read = _PARAMETERS[setting]
            parameters[parameter] = read(text)
        if "time-limit" in task.settings:
            parameters |= self._if_accepted({"interrupt_function": lambda: not task.seconds_left()})
        return parameters

    def _check_size(self, variables: int) -> None:
        if self._is_tabu() and variables > MAX_DENSE_VARIABLES:
            raise Skip(
                f"{variables} variables are more than the {MAX_DENSE_VARIABLES} of tabu search, which needs a dense"
                " matrix; use the sampler sa"
            )
        if self._qpu and variables > self._qpu.qubits:
            raise Skip(f"{variables} variables are more than the {self._qpu.qubits} qubits of {self._label}")

    def _reads_per_call(self, reads: int, variables: int, annealing_time: float | None) -> list[int]:
        """A sampler that takes no number of reads is called once."""
        if "num_reads" not in self._accepted:
            return [reads]
        most = _TABU_READS_PER_CALL if self._is_tabu() else min(_READS_PER_CALL, _BITS_PER_CALL // variables)
        if self._qpu:
            most = min(most, self._qpu.most_reads(annealing_time))
        return [min(most, reads - done) for done in range(0, reads, most)]

    def _if_accepted(self, parameters: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in parameters.items() if name in self._accepted}

    def _is_tabu(self) -> bool:
        return isinstance(self._sampler, TabuSampler)


def _open(name: str) -> tuple[Callable[[], Any], str]:
    """What gives each job its sampler, and the sampler's name in results."""
    vendor, _, device = name.partition(":")
    if vendor == "dwave":
        from dwave.system import DWaveSampler, LazyFixedEmbeddingComposite

        qpu = DWaveSampler(solver=device) if device else DWaveSampler()
        # A job's calls share one embedding, so that none fails to embed after others were paid for.
        return lambda: LazyFixedEmbeddingComposite(qpu), f"dwave:{qpu.properties['chip_id']}"
    built_in = {"sa": SimulatedAnnealingSampler, "tabu": TabuSampler}
    sampler = (built_in.get(name) or find_callable(name))()
    return lambda: sampler, name if name in built_in else type(sampler).__name__


def _states(answer: Any, variables: int) -> States:
    """A sample set's spins as bits. A sampler may return the variables in any order."""
    columns = [answer.variables.index(variable) for variable in range(variables)]
    return np.asarray(answer.record.sample[:, columns] > 0, dtype=np.uint8)
