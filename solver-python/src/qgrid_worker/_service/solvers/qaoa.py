"""The `qiskit` solver: QAOA on a Qiskit backend."""

import contextlib
import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.transpiler import generate_preset_pass_manager
from scipy.optimize import minimize

from qgrid_worker import Skip, Task
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.energy import Floats, Longs, States
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.solvers.backends import measure, open_backend
from qgrid_worker._service.solvers.circuit import Ansatz
from qgrid_worker._service.tally import Tally

# The `qaoa` solver's units for gamma * spread and for beta, and its first step in them.
_GAMMA_UNIT = 1.2
_BETA_UNIT = 0.3
_STEP = 0.4

# Smaller steps than this are lost in the noise of the shots.
_TOLERANCE = 0.01

_KNOWN = {"layers", "shots", "optimizer", "max-evaluations", "gammas", "betas", "max-qubits", "time-limit", "threads"}


@dataclass(frozen=True)
class _Settings:
    layers: int
    shots: int
    optimizer: str
    max_evaluations: int
    angles: Floats | None

    @staticmethod
    def read(given: Mapping[str, str]) -> "_Settings":
        """A worker under a name of its own gets settings that no spec has checked or completed."""
        if unknown := sorted(given.keys() - _KNOWN):
            raise WorkerError(f"QAOA on Qiskit has no setting {unknown[0]!r}; leave it out")
        gammas, betas = ([float(a) for a in given[n].split(",")] if n in given else [] for n in ("gammas", "betas"))
        layers = int(given.get("layers", len(gammas) or 1))
        shots = int(given.get("shots", 1000))
        optimizer = given.get("optimizer", "none" if gammas else "cobyla")
        evaluations = int(given.get("max-evaluations", 100 * layers))
        if min(layers, shots, evaluations) < 1:
            raise WorkerError("layers, shots and max-evaluations must be 1 or more")
        if (gammas or betas) and not len(gammas) == len(betas) == layers:
            raise WorkerError("give one gamma and one beta for each layer")
        if optimizer not in ("cobyla", "nelder-mead", "none"):
            raise WorkerError(f"the optimizer {optimizer!r} is not one of cobyla, nelder-mead, none")
        angles = np.array(gammas + betas) if gammas else None
        return _Settings(layers, shots, optimizer, 0 if optimizer == "none" else evaluations, angles)


class Qaoa:
    libraries = ("qiskit", "qiskit-aer", "scipy")

    def __init__(self, name: str, budget: Budget) -> None:
        self._budget = budget
        self._backend = open_backend(name)
        # IonQ advises against levels above 1. A fixed seed gives all jobs on one model the same layout.
        self._transpiler = generate_preset_pass_manager(1, self._backend, seed_transpiler=0)
        # The first run loads modules, which should not count as the first job's time.
        self._transpiler.run(QuantumCircuit(1))

    def solve(self, task: Task, tally: Tally) -> bool:
        settings = _Settings.read(task.settings)
        self._check_size(task)
        ansatz = Ansatz(task.model, settings.layers)
        circuit = self._transpiler.run(ansatz.circuit.measure_all(inplace=False))
        seeds = np.random.default_rng(task.seed)
        # All that the job may need is booked first, so that the cap never ends a search that was half paid for.
        unused = settings.max_evaluations + 1
        self._budget.spend(unused, unused * settings.shots)

        def charge() -> None:
            nonlocal unused
            if unused:
                unused -= 1
            else:
                # Circuits that an SDK sent again have used up the booking.
                self._budget.spend(1, settings.shots)

        def sample(angles: Floats) -> tuple[States, Longs, float]:
            seed = int(seeds.integers(1, 1 << 31))
            states, counts = _states(
                measure(self._backend, ansatz.bind(circuit, angles), settings.shots, seed, task.threads, charge)
            )
            return states, counts, tally.mean_energy(states, counts)

        try:
            search = _Search(task, settings, ansatz, lambda angles: sample(angles)[2])
            search.run()
            states, counts, mean_energy = sample(search.best)
        finally:
            self._budget.refund(unused, unused * settings.shots)
        tally.add(states, counts)
        task.details.update(
            backend=self._backend.name,
            qubits=task.model.variables,
            gammas=_print(search.best[: settings.layers]),
            betas=_print(search.best[settings.layers :]),
            evaluations=search.evaluations,
            mean_energy=mean_energy,
            two_qubit_gates=circuit.num_nonlocal_gates(),
            depth=circuit.depth(),
        )
        return not search.out_of_time

    def _check_size(self, task: Task) -> None:
        """Aer's number of qubits is the most whose state fits in the machine's memory, whatever a container's limit."""
        qubits = task.model.variables
        if qubits > int(task.settings.get("max-qubits", qubits)):
            raise Skip(f"{qubits} qubits are more than max-qubits, {task.settings['max-qubits']}")
        if qubits > (self._backend.num_qubits or qubits):
            simulated = getattr(self._backend.options, "method", None) == "statevector"
            memory = f" (their state would take 2^{qubits - 26} GiB)" if simulated else ""
            raise Skip(f"{qubits} qubits are more than the {self._backend.num_qubits} of {self._backend.name}{memory}")


class _Over(Exception):
    """Ends a search that is out of evaluations or time."""


class _Search:
    """Runs an optimiser within a job's evaluations and time, and keeps the best angles that it tried."""

    def __init__(self, task: Task, settings: _Settings, ansatz: Ansatz, mean_energy: Callable[[Floats], float]) -> None:
        self._task, self._settings, self._ansatz, self._mean_energy = task, settings, ansatz, mean_energy
        self._units = np.repeat([_GAMMA_UNIT / ansatz.spread, _BETA_UNIT], settings.layers)
        # An annealing schedule, read at the middle of each layer.
        progress = (np.arange(settings.layers) + 0.5) / settings.layers
        ramp = np.concatenate([2 * progress, -2 * (1 - progress)]) * self._units
        self.best: Floats = ramp if settings.angles is None else settings.angles
        self.evaluations = 0
        self.out_of_time = False
        self._lowest = math.inf
        self._last_seconds = 0.0

    def run(self) -> None:
        if self._settings.optimizer == "none":
            return
        start = self.best / self._units
        options: dict[str, Any]
        if self._settings.optimizer == "cobyla":
            options = {"rhobeg": _STEP, "tol": _TOLERANCE}
        else:
            simplex = np.vstack([start, start + _STEP * np.eye(len(start))])
            options = {"initial_simplex": simplex, "xatol": _TOLERANCE, "fatol": math.inf}
        options["maxiter"] = self._settings.max_evaluations + len(start) + 2
        with contextlib.suppress(_Over):
            minimize(self._evaluate, start, method=self._settings.optimizer, options=options)

    def _evaluate(self, point: Floats) -> float:
        if self.evaluations == self._settings.max_evaluations:
            raise _Over
        # There must be time for this circuit and for the final one.
        if self._task.seconds_left() <= 2 * self._last_seconds:
            self.out_of_time = True
            raise _Over
        before = time.perf_counter()
        angles = point * self._units
        energy = self._mean_energy(angles)
        self._last_seconds = time.perf_counter() - before
        self.evaluations += 1
        if energy < self._lowest:
            self._lowest, self.best = energy, angles
        # Scaled, so that an optimiser takes the same path whatever the objective's unit and constant.
        return (energy - self._ansatz.constant) / self._ansatz.spread


def _states(counts: Mapping[str, int]) -> tuple[States, Longs]:
    """Qiskit prints the first qubit last."""
    keys = sorted(counts)
    digits = np.frombuffer("".join(keys).encode(), dtype=np.uint8).reshape(len(keys), -1)
    return digits[:, ::-1] - np.uint8(ord("0")), np.array([counts[key] for key in keys], dtype=np.int64)


def _print(angles: Floats) -> str:
    """Digits that read back as the same angles."""
    return ",".join(np.format_float_positional(angle, trim="-") for angle in angles)
