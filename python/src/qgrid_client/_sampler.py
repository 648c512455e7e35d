"""qgrid's annealer behind the interface of dwave-samplers' SimulatedAnnealingSampler."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from numbers import Integral
from time import perf_counter_ns
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._annealer import SCHEDULES, Reply, Request, anneal
from ._bqm import BqmArrays

try:
    import dimod
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("qgrid_client.Sampler needs dimod; run: pip install dimod", name="dimod") from error

_MAX_COUNT = 2**31 - 1
_MAX_SEED = 2**32 - 1
# The annealer's largest beta, which stands for an infinite one.
_MAX_BETA = 1e100
_READS_BETWEEN_INTERRUPTS = 128


class Sampler(dimod.Sampler, dimod.Initialized):  # type: ignore[misc]
    """A dimod sampler that takes the place of `dwave.samplers.SimulatedAnnealingSampler`.

    All samplers of a Python process share one qgrid process, which starts with the first call and uses every core.
    """

    parameters: dict[str, list[str]] = None  # type: ignore[assignment]
    properties: dict[str, Any] = None  # type: ignore[assignment]

    def __init__(self) -> None:
        self.parameters = {
            "beta_range": [],
            "num_reads": [],
            "num_sweeps": [],
            "num_sweeps_per_beta": [],
            "beta_schedule_type": ["beta_schedule_options"],
            "seed": [],
            "interrupt_function": [],
            "beta_schedule": [],
            "initial_states": [],
            "initial_states_generator": [],
            "randomize_order": [],
            "proposal_acceptance_criteria": [],
        }
        self.properties = {"beta_schedule_options": ("linear", "geometric", "custom")}

    def sample(
        self,
        bqm: dimod.BinaryQuadraticModel,
        beta_range: Sequence[float] | None = None,
        num_reads: int | None = None,
        num_sweeps: int | None = None,
        num_sweeps_per_beta: int = 1,
        beta_schedule_type: Literal["geometric", "linear", "custom"] = "geometric",
        seed: int | None = None,
        interrupt_function: Callable[[], bool] | None = None,
        beta_schedule: ArrayLike | None = None,
        initial_states: dimod.typing.SamplesLike | None = None,
        initial_states_generator: Literal["none", "tile", "random"] = "random",
        randomize_order: bool = False,
        proposal_acceptance_criteria: str = "Metropolis",
        **kwargs: Any,
    ) -> dimod.SampleSet:
        """Anneals the model, and returns each read's last state. The arguments are SimulatedAnnealingSampler's.

        Args:
            beta_range: The first and the last inverse temperature. By default it follows from the biases.
            num_reads: By default the number of initial states, or 1.
            num_sweeps: Passes over all variables in a read, by default 1,000.
            num_sweeps_per_beta: How many of them each temperature gets.
            beta_schedule_type: How the betas are spaced. With "custom" they are those of `beta_schedule`.
            seed: From 0 to 2**32 - 1. It fixes the samples, whatever the processor and its number of cores.
            interrupt_function: Called after each read, though reads are annealed 128 at a time. Once it returns
                true, the reads so far are returned.
            initial_states: Where the reads start. `initial_states_generator` says where any further ones do.
            randomize_order: Only False is supported.
            proposal_acceptance_criteria: Only "Metropolis" is supported.
        """
        started = perf_counter_ns()
        self.remove_unknown_kwargs(**kwargs)
        if randomize_order:
            raise ValueError("qgrid's annealer sweeps the variables in order, so 'randomize_order' must be False")
        if str(proposal_acceptance_criteria).lower() != "metropolis":
            raise ValueError("qgrid's annealer supports only the 'proposal_acceptance_criteria' Metropolis")
        if interrupt_function is not None and not callable(interrupt_function):
            raise TypeError("'interrupt_function' must be callable")
        seed = _whole("seed", np.random.randint(2**31) if seed is None else seed, 0, _MAX_SEED)
        per_beta = _whole("num_sweeps_per_beta", num_sweeps_per_beta, 1)
        sweeps, betas = _schedule(beta_schedule_type, beta_range, beta_schedule, num_sweeps, per_beta)

        model = BqmArrays(bqm)
        labels = model.labels
        if initial_states is None and initial_states_generator == "random":
            # The annealer draws random starts far faster than dimod.
            reads = _whole("num_reads", 1 if num_reads is None else num_reads, 1)
            starts = np.empty((0, len(labels)), bool)
        else:
            parsed = self.parse_initial_states(bqm, initial_states, initial_states_generator, num_reads, seed)
            reads, given = parsed.num_reads, parsed.initial_states
            starts = given.record.sample[:, [given.variables.index(label) for label in labels]] > 0

        request = Request(*model.qubo(), seed, reads, sweeps, per_beta, beta_schedule_type, betas, starts)
        reply = anneal(request) if interrupt_function is None else _anneal_until(interrupt_function, request)

        annealed = perf_counter_ns()
        states = 2 * reply.bits - 1 if model.has_spins else reply.bits
        samples = dimod.SampleSet.from_samples((states, labels), bqm.vartype, model.energies(states), sort_labels=False)
        samples.info.update(
            beta_range=reply.beta_range if beta_range is None else beta_range,
            beta_schedule_type=beta_schedule_type,
            timing={
                "preprocessing_ns": annealed - started - reply.nanoseconds,
                "sampling_ns": reply.nanoseconds,
                "postprocessing_ns": perf_counter_ns() - annealed,
            },
        )
        return samples


def _anneal_until(interrupt_function: Callable[[], bool], request: Request) -> Reply:
    """Each batch of reads is a request of its own, with a seed that no user can give."""
    kept: list[NDArray[np.int8]] = []
    nanoseconds = 0
    for start in range(0, request.reads, _READS_BETWEEN_INTERRUPTS):
        end = min(start + _READS_BETWEEN_INTERRUPTS, request.reads)
        seed = request.seed + start * (_MAX_SEED + 1)
        batch = anneal(replace(request, seed=seed, reads=end - start, initial_bits=request.initial_bits[start:end]))
        nanoseconds += batch.nanoseconds
        last = next((count for count in range(1, len(batch.bits) + 1) if _says_stop(interrupt_function)), None)
        kept.append(batch.bits[:last])
        if last is not None:
            break
    return Reply(np.concatenate(kept), batch.beta_range, nanoseconds)


def _says_stop(interrupt_function: Callable[[], bool]) -> bool:
    """As in dwave-samplers, an exception ends the sampling and loses no read."""
    try:
        return interrupt_function()
    except Exception as error:
        warnings.warn(f"sampling ended because 'interrupt_function' raised {error!r}", stacklevel=1)
        return True


def _schedule(
    kind: str, beta_range: Sequence[float] | None, custom: ArrayLike | None, sweeps: int | None, per_beta: int
) -> tuple[int, NDArray[np.float64]]:
    """The number of sweeps, and the betas as a `Request` takes them."""
    if kind not in SCHEDULES:
        raise ValueError(f"'beta_schedule_type' must be one of {', '.join(SCHEDULES)}, not {kind!r}")
    if (kind == "custom") != (custom is not None):
        raise ValueError("'beta_schedule' and the 'beta_schedule_type' custom need each other")
    if beta_range is not None and len(beta_range) != 2:
        raise ValueError("'beta_range' must be two numbers, the first and the last beta")
    ends = np.array([] if beta_range is None else beta_range, float)
    if custom is None:
        sweeps = _whole("num_sweeps", 1000 if sweeps is None else sweeps, 0)
        if sweeps % per_beta:
            raise ValueError(f"'num_sweeps' must be a multiple of 'num_sweeps_per_beta', and {sweeps} is not")
        return sweeps, np.minimum(ends, _MAX_BETA)
    betas = np.array(custom, float)
    if betas.ndim != 1 or betas.size == 0:
        raise ValueError("'beta_schedule' must be a sequence of at least one number")
    if sweeps not in (None, len(betas) * per_beta):
        raise ValueError(f"'num_sweeps' is {sweeps}, but 'beta_schedule' takes {len(betas) * per_beta} sweeps")
    if beta_range is not None and list(ends) != [betas[0], betas[-1]]:
        raise ValueError("'beta_range' differs from the ends of 'beta_schedule'; leave it out")
    return _whole("num_sweeps", len(betas) * per_beta, 1), np.minimum(betas, _MAX_BETA)


def _whole(name: str, value: object, least: int, most: int = _MAX_COUNT) -> int:
    if not isinstance(value, Integral):
        raise TypeError(f"'{name}' must be an integer, not {value!r}")
    if not least <= int(value) <= most:
        raise ValueError(f"'{name}' must be from {least} to {most}, not {value}")
    return int(value)
