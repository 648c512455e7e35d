"""The other samplers. In a comparison of speed, each is charged only for its inner sampling, by its own timer."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

import dimod
import numpy as np
import openjij
from dwave.samplers import SimulatedAnnealingSampler, TabuSampler
from problems import States


@dataclass(frozen=True)
class Run:
    """`seconds` are processor time."""

    seconds: float
    samples: States


def dwave_sa(model: dimod.BinaryQuadraticModel, reads: int, sweeps: int, schedule: dict[str, Any]) -> Run:
    beta_range = [schedule["beta_hot"], schedule["beta_cold"]]
    sampler = SimulatedAnnealingSampler()  # type: ignore[no-untyped-call, unused-ignore]
    result, share = _with_processor_share(
        lambda: sampler.sample(model, num_reads=reads, num_sweeps=sweeps, beta_range=beta_range, seed=1)
    )
    return Run(share * result.info["timing"]["sampling_ns"] / 1e9, _in_order(result))


def openjij_sa(model: dimod.BinaryQuadraticModel, reads: int, sweeps: int, schedule: dict[str, Any]) -> Run:
    """No seed: OpenJij would give every read the same one."""
    betas = {"beta_min": schedule["beta_hot"], "beta_max": schedule["beta_cold"]}
    result, share = _with_processor_share(
        lambda: openjij.SASampler().sample(model, num_reads=reads, num_sweeps=sweeps, **betas)
    )
    return Run(share * result.info["list_exec_times"].sum() / 1e6, _in_order(result))


def openjij_sqa(
    model: dimod.BinaryQuadraticModel, reads: int, sweeps: int, slices: int, schedule: dict[str, Any]
) -> Run:
    """Each read's first slice, as qgrid reports it."""
    betas = np.geomspace(schedule["beta_hot"], schedule["beta_cold"], sweeps)
    fields = np.geomspace(schedule["field_start"], schedule["field_end"], sweeps)
    # OpenJij samples b * (s * energy - (1 - s) * sum X), so b s = beta and b (1 - s) = beta * field.
    steps = [(1 / (1 + field), beta * (1 + field), 1) for beta, field in zip(betas, fields, strict=True)]
    result, share = _with_processor_share(
        lambda: openjij.SQASampler().sample(model, num_reads=reads, trotter=slices, gamma=1, schedule=steps)
    )
    spins = np.array([system["trotter_state"][0] for system in result.info["system"]])
    return Run(share * result.info["list_exec_times"].sum() / 1e6, (spins > 0).astype(np.int8))


def dwave_tabu(model: dimod.BinaryQuadraticModel, reads: int, milliseconds: int) -> Run:
    """It has no timer, so it is charged for the whole call."""
    sampler = TabuSampler()  # type: ignore[no-untyped-call, unused-ignore]
    start = time.process_time()
    result = sampler.sample(model, num_reads=reads, timeout=milliseconds, seed=1)
    return Run(time.process_time() - start, _in_order(result))


def has_bifurcation() -> bool:
    """simulated-bifurcation is not among the requirements, since PyTorch takes gigabytes."""
    return find_spec("simulated_bifurcation") is not None


def bifurcation(model: dimod.BinaryQuadraticModel, agents: int, steps: int, mode: str) -> Run:
    """It has no timer, so it is charged for the whole call."""
    import simulated_bifurcation
    import torch

    torch.set_num_threads(1)
    torch.manual_seed(1)
    fields, (rows, columns, couplings), *_ = model.spin.to_numpy_vectors(range(model.num_variables))
    matrix = np.zeros((len(fields), len(fields)), np.float32)
    matrix[rows, columns] = couplings
    polynomial = [torch.tensor(matrix), torch.tensor(fields, dtype=torch.float32)]
    options = {"best_only": False, "early_stopping": False, "verbose": False}
    start = time.process_time()
    spins, _ = simulated_bifurcation.minimize(
        *polynomial, domain="spin", agents=agents, max_steps=steps, mode=mode, **options
    )
    return Run(time.process_time() - start, (spins.numpy() > 0).astype(np.int8))


def _with_processor_share(call: Callable[[], Any]) -> tuple[Any, float]:
    """A peer's timer reads the clock. The share of the call that it had a processor for makes that processor time."""
    processor, clock = time.process_time(), time.perf_counter()
    result = call()
    return result, min(1, (time.process_time() - processor) / (time.perf_counter() - clock))


def _in_order(result: dimod.SampleSet) -> States:
    return np.asarray(result.record.sample[:, np.argsort(list(result.variables))], np.int8)
