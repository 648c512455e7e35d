"""The other samplers. Each is charged only for its own timer's inner sampling, without set-up or readout."""

from dataclasses import dataclass
from typing import Any

import dimod
import numpy as np
import openjij
from dwave.samplers import SimulatedAnnealingSampler
from problems import States


@dataclass(frozen=True)
class Run:
    seconds: float
    samples: States


def dwave_sa(model: dimod.BinaryQuadraticModel, reads: int, sweeps: int, schedule: dict[str, Any]) -> Run:
    beta_range = [schedule["beta_hot"], schedule["beta_cold"]]
    sampler = SimulatedAnnealingSampler()  # type: ignore[no-untyped-call, unused-ignore]
    result = sampler.sample(model, num_reads=reads, num_sweeps=sweeps, beta_range=beta_range, seed=1)
    return Run(result.info["timing"]["sampling_ns"] / 1e9, _in_order(result))


def openjij_sa(model: dimod.BinaryQuadraticModel, reads: int, sweeps: int, schedule: dict[str, Any]) -> Run:
    result = openjij.SASampler().sample(
        model, num_reads=reads, num_sweeps=sweeps, beta_min=schedule["beta_hot"], beta_max=schedule["beta_cold"], seed=1
    )
    return Run(result.info["list_exec_times"].sum() / 1e6, _in_order(result))


def openjij_sqa(
    model: dimod.BinaryQuadraticModel, reads: int, sweeps: int, slices: int, schedule: dict[str, Any]
) -> Run:
    """Each read's first slice, as qgrid reports it. No seed: OpenJij would give every read the same one."""
    betas = np.geomspace(schedule["beta_hot"], schedule["beta_cold"], sweeps)
    fields = np.geomspace(schedule["field_start"], schedule["field_end"], sweeps)
    # OpenJij samples b * (s * energy - (1 - s) * sum X), so b s = beta and b (1 - s) = beta * field.
    steps = [(1 / (1 + field), beta * (1 + field), 1) for beta, field in zip(betas, fields, strict=True)]
    result = openjij.SQASampler().sample(model, num_reads=reads, trotter=slices, gamma=1, schedule=steps)
    spins = np.array([system["trotter_state"][0] for system in result.info["system"]])
    return Run(result.info["list_exec_times"].sum() / 1e6, (spins > 0).astype(np.int8))


def _in_order(result: dimod.SampleSet) -> States:
    return np.asarray(result.record.sample[:, np.argsort(list(result.variables))], np.int8)
