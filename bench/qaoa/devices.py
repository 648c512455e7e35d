"""The noise models against Aer's density matrix, and the routing against Qiskit's transpiler."""

import itertools
from typing import Any

import numpy as np
from numpy.typing import NDArray
from product import Problem, Qgrid
from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error
from simulators import to_qiskit
from tables import heading, require, row

SHOTS = 10_000


def scrambled(probabilities: NDArray[np.float64], survival: float, *qubits: int) -> NDArray[np.float64]:
    random = probabilities
    for qubit in qubits:
        random = (random + random[np.arange(len(random)) ^ (1 << qubit)]) / 2
    return survival * probabilities + (1 - survival) * random


def each_scrambled(probabilities: NDArray[np.float64], survival: float) -> NDArray[np.float64]:
    for qubit in range(len(probabilities).bit_length() - 1):
        probabilities = scrambled(probabilities, survival, qubit)
    return probabilities


def density_matrix(circuit: QuantumCircuit, device: dict[str, Any]) -> NDArray[np.float64]:
    model = NoiseModel()
    model.add_all_qubit_quantum_error(depolarizing_error(2 * device["oneQubitError"], 1), ["h", "rx"])
    model.add_all_qubit_quantum_error(depolarizing_error(4 / 3 * device["twoQubitError"], 2), ["rzz", "cx"])
    saved = circuit.copy()
    saved.save_probabilities()
    result = AerSimulator(method="density_matrix", noise_model=model).run(saved).result()
    return each_scrambled(result.data()["probabilities"], 1 - 2 * device["readoutError"])


def noise(_: int) -> None:
    title = f"Distances from the density matrix, and p_feasible / p_optimal in percent ({SHOTS:,} trajectories)."
    columns = ["Distance: ideal", "Distance: `local`", "Ideal", "Density matrix", "`local`", "`trajectories`"]
    heading(title, "Instance", "Device", "Layers", *columns)
    problems = [Problem("MDKP", 3, 2, 9), Problem("MUKP", 4, 2, 8, "unbalanced")]
    with Qgrid() as qgrid:
        for problem, device, layers in itertools.product(problems, ["trapped-ion", "superconducting"], [1, 3, 6]):
            found = qgrid.ask("solve", problem, f"layers={layers}")
            settings = f"gammas={found['gammas']} betas={found['betas']} device={device}"
            circuit = to_qiskit(problem.qubits, qgrid.gates(problem, settings))
            model = qgrid.ask("model", problem, settings)
            revenues = np.array(qgrid.ask("states", problem)["revenues"])
            masks = np.array([revenues >= 0, revenues == revenues.max()])
            ideal, true = Statevector(circuit).probabilities(), density_matrix(circuit, model["device"])
            local = each_scrambled(ideal, model["noise"]["survival"])
            for link in model["noise"]["links"]:
                local = scrambled(local, link["survival"], link["first"], link["second"])
            reported = qgrid.ask("solve", problem, settings)
            shares = [reported["exact_p_feasible"], reported["exact_p_optimal"]]
            require(np.allclose(shares, masks @ local, atol=1e-5), f"the local model's shares are {shares}")
            counts = qgrid.ask("solve", problem, f"{settings} noise=trajectories shots={SHOTS}")["revenues"]
            drawn = np.array([sum(counts.values()), counts.get(str(revenues.max()), 0)]) / SHOTS
            require(np.allclose(drawn, masks @ true, atol=2 / SHOTS**0.5), f"trajectories gave {drawn}")
            distances = [f"{np.abs(other - true).sum() / 2:.3f}" for other in (ideal, local)]
            pairs = [f"{100 * a:.1f} / {100 * b:.1f}" for a, b in (masks @ ideal, masks @ true, shares, drawn)]
            row(problem, device, layers, *distances, *pairs)


def routing(_: int) -> None:
    title = "Two-qubit gates of one layer. Qiskit: optimisation level 3, on a heavy-hex lattice of 115 qubits."
    heading(title, "Instance", "Qubits", "`trapped-ion`", "`superconducting`", "Qiskit")
    sizes = [("MDKP", 3, 2), ("MDKP", 6, 4), ("MUKP", 3, 2), ("MUKP", 4, 3), ("MUKP", 6, 4)]
    problems = [*(Problem(*size) for size in sizes), Problem("MUKP", 6, 4, encoding="unbalanced")]
    settings = "gammas=0.003 betas=-0.35 shots=0"
    with Qgrid() as qgrid:
        for problem in problems:
            ions, chain = (
                qgrid.ask("solve", problem, f"{settings} device={name}") for name in ("trapped-ion", "superconducting")
            )
            routed = transpile(
                to_qiskit(ions["qubits"], qgrid.gates(problem, settings)),
                coupling_map=CouplingMap.from_heavy_hex(7),
                basis_gates=["cz", "rz", "sx", "x"],
                optimization_level=3,
                seed_transpiler=1,
            )
            row(problem, ions["qubits"], ions["two_qubit_gates"], chain["two_qubit_gates"], routed.count_ops()["cz"])
