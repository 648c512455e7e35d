"""The `ocean` solver: a dimod sampler."""

import inspect
import numbers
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
from qgrid_worker._service.solvers import find_callable, is_installed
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
    """Gives a job to the worker's sampler. Where that is `sa`, a job with a `topology` goes to a simulated QPU."""

    def __init__(self, name: str, budget: Budget) -> None:
        embedders = ("dwave-system", "minorminer") if is_installed("dwave.system") else ()
        self.libraries = ("dimod", "dwave-samplers", *embedders)
        self._own = _open(name, budget)
        self._simulates = name == "sa"
        self._simulated: dict[str, _Sampling] = {}
        self._no_cap = Budget(budget.account)

    def solve(self, task: Task, tally: Tally) -> bool:
        topology = task.settings.get("topology")
        if topology is None or not self._simulates:
            return self._own.solve(task, tally)
        if topology not in self._simulated:
            self._simulated[topology] = _open_simulated(topology, self._no_cap)
        return self._simulated[topology].solve(task, tally)


class _Sampling:
    """Splits a job into calls of one kind of sampler, and books them."""

    def __init__(
        self,
        label: str,
        sampler: Any,
        budget: Budget,
        sampler_for_job: Callable[[Any, Task], Any] | None = None,
        simulated_qubits: int | None = None,
    ) -> None:
        """`sampler_for_job` gives a job its own sampler of that kind, or None if the time limit passes first."""
        self._label, self._sampler, self._budget = label, sampler, budget
        self._sampler_for_job = sampler_for_job or (lambda _bqm, _task: sampler)
        self._accepted = {*sampler.parameters, *inspect.signature(sampler.sample).parameters}
        self._qpu = Qpu.beneath(sampler)
        self._qubits = self._qpu.qubits if self._qpu else simulated_qubits
        self._is_simulated_qpu = simulated_qubits is not None

    def solve(self, task: Task, tally: Tally) -> bool:
        parameters = self._parameters(task)
        self._check_size(task.model.variables)
        bqm = dimod.BQM.from_numpy_vectors(*task.model.sparse(spins=True), dimod.SPIN)
        reads = int(task.settings.get("reads", 1000))
        calls = self._reads_per_call(reads, task.model.variables, parameters.get("annealing_time"))
        task.details["sampler"] = self._label
        sampler = self._sampler_for_job(bqm, task)
        if sampler is None:
            return False
        seeds = np.random.default_rng(task.seed)
        sent, samples, broken_chains = 0, 0, 0.0
        self._budget.spend(len(calls), reads)
        try:
            for wanted in calls:
                sent += 1
                offered = {"num_reads": wanted, "seed": int(seeds.integers(1 << 31)), "return_embedding": True}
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
                if "embedding_context" in answer.info:
                    task.details.update(_embedding_columns(answer.info["embedding_context"]))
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
            if setting in ("reads", "time-limit", "threads") or (setting == "topology" and self._is_simulated_qpu):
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
        if self._qubits is not None and variables > self._qubits:
            raise Skip(f"{variables} variables are more than the {self._qubits} qubits of {self._label}")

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


def _open(name: str, budget: Budget) -> _Sampling:
    vendor, _, device = name.partition(":")
    if vendor == "dwave":
        from dwave.system import DWaveSampler, LazyFixedEmbeddingComposite

        qpu = DWaveSampler(solver=device) if device else DWaveSampler()
        label = f"dwave:{qpu.properties['chip_id']}"
        # A job's calls share one embedding, so that none fails to embed after others were paid for.
        return _Sampling(label, LazyFixedEmbeddingComposite(qpu), budget, lambda *_: LazyFixedEmbeddingComposite(qpu))
    built_in = {"sa": SimulatedAnnealingSampler, "tabu": TabuSampler}
    sampler = (built_in.get(name) or find_callable(name))()
    return _Sampling(name if name in built_in else type(sampler).__name__, sampler, budget)


def _open_simulated(topology: str, budget: Budget) -> _Sampling:
    """Its libraries take a second and 100 MB to load, so they wait for the first job that needs them."""
    try:
        from qgrid_worker._service.solvers.simulated_qpu import SimulatedQpu
    except ModuleNotFoundError as problem:
        raise WorkerError(
            f"a topology needs the module {problem.name}; in qgrid's folder run: pip install './solver-python[ocean]'"
        ) from None
    qpu = SimulatedQpu(topology)
    return _Sampling(qpu.label, qpu.sampler, budget, qpu.sampler_for_job, qpu.qubits)


def _embedding_columns(context: dict[str, Any]) -> dict[str, float]:
    """From what dwave-system's composites return. An embedding without chains has no chain strength."""
    lengths = [len(chain) for chain in context["embedding"].values()]
    columns: dict[str, float] = {"physical_qubits": sum(lengths), "longest_chain": max(lengths)}
    if isinstance(strength := context.get("chain_strength"), numbers.Real):
        columns["chain_strength"] = float(strength)
    return columns


def _states(answer: Any, variables: int) -> States:
    """A sample set's spins as bits. A sampler may return the variables in any order."""
    columns = [answer.variables.index(variable) for variable in range(variables)]
    return np.asarray(answer.record.sample[:, columns] > 0, dtype=np.uint8)
