"""Checks `qgrid export --to qasm` and `--to ionq` against Qiskit, IonQ's client and `qgrid solve`."""

import json
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import rustworkx
from numpy.typing import NDArray
from qiskit import QuantumCircuit, qasm3
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap
from qiskit_ionq.helpers import qiskit_circ_to_ionq_circ

Bits = NDArray[np.int64]


@dataclass(frozen=True)
class Model:
    """A file, and a function of each state's bits that gives its value to maximise, or -inf where it is infeasible."""

    name: str
    text: str
    values: Callable[[Bits], NDArray[np.float64]]


def knapsack(**instance: Any) -> Model:
    def values(bits: Bits) -> NDArray[np.float64]:
        revenues = np.array(instance["revenues"])
        chosen = bits[:, : revenues.size]
        if instance["variant"] == "mdkp":
            feasible = (chosen @ np.transpose(instance["weights"]) <= instance["capacities"]).all(axis=1)
        else:
            placed = chosen.reshape(-1, *revenues.shape)
            fits = (np.array(instance["weights"]) @ placed <= instance["capacities"]).all(axis=1)
            feasible = fits & (placed.sum(axis=2) <= 1).all(axis=1)
        return np.where(feasible, chosen @ revenues.ravel(), -np.inf)

    return Model("instance.json", json.dumps(instance), values)


QUADRATIC_LP = """\
Minimize
 cost: 3 a - 2 b + 1.5 c + 4 d + e + [ 6 a * b - 5 a * d + 4 c * e - 2 b * e ] / 2 + 7
Subject To
 pick: a + b + c = 2
 cover: 2 a + 3 d + e >= 3
 balance: 2 b - 3 c + e <= 1
 follow: e - d <= 0
Binary
 a b c d e
End
"""


def quadratic_values(bits: Bits) -> NDArray[np.float64]:
    a, b, c, d, e = bits.T[:5]
    cost = 3 * a - 2 * b + 1.5 * c + 4 * d + e + 3 * a * b - 2.5 * a * d + 2 * c * e - b * e + 7
    feasible = (a + b + c == 2) & (2 * a + 3 * d + e >= 3) & (2 * b - 3 * c + e <= 1) & (e <= d)
    return np.where(feasible, -cost, -np.inf)


MDKP = knapsack(variant="mdkp", revenues=[9, 4, 1], weights=[[3, 3, 3]], capacities=[3])
MUKP = knapsack(variant="mukp", revenues=[[3, 5], [4, 1], [2, 2]], weights=[2, 3, 1], capacities=[3, 4])
QUADRATIC = Model("quadratic.lp", QUADRATIC_LP, quadratic_values)
NOISELESS = "device=superconducting one-qubit-error=0 two-qubit-error=0 readout-error=0"

CASES = [
    (MDKP, "binary", "gammas=0.011 betas=-0.35"),
    (MDKP, "one-hot", f"layers=2 optimizer=spsa {NOISELESS}"),
    (MUKP, "binary", f"layers=3 max-evaluations=20 {NOISELESS}"),
    (MUKP, "pairwise", "layers=1"),
    (MUKP, "unbalanced", "layers=2 start=random max-evaluations=20"),
    (QUADRATIC, "binary", "layers=1"),
    (QUADRATIC, "unbalanced", f"layers=2 max-evaluations=20 {NOISELESS}"),
]


def qgrid(*arguments: str) -> str:
    done = subprocess.run(["./qgrid", *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def bits_of_states(qubits: int) -> Bits:
    return (np.arange(1 << qubits)[:, None] >> np.arange(qubits)) & 1


def by_definition(coo: str, solved: dict[str, Any]) -> NDArray[np.float64]:
    """QAOA's probabilities from the exported QUBO and the reported angles, with no gates."""
    bits = bits_of_states(solved["qubits"])
    entries = [line.split() for line in coo.splitlines() if not line.startswith("#")]
    energies = sum(float(value) * bits[:, int(i)] * bits[:, int(j)] for i, j, value in entries)
    state = np.full(len(bits), len(bits) ** -0.5, complex)
    gammas, betas = (map(float, solved[name].split(",")) for name in ("gammas", "betas"))
    for gamma, beta in zip(gammas, betas, strict=True):
        state *= np.exp(-1j * gamma * energies)
        for qubit in range(solved["qubits"]):
            state = np.cos(beta) * state - 1j * np.sin(beta) * state[np.arange(len(state)) ^ (1 << qubit)]
    return np.abs(state) ** 2


def shares(model: Model, probabilities: NDArray[np.float64], qubits: int) -> list[float]:
    values = model.values(bits_of_states(qubits))
    return [probabilities[np.isfinite(values)].sum(), probabilities[values == values.max()].sum()]


def fits_heavy_hex(circuit: QuantumCircuit) -> bool:
    used = rustworkx.PyGraph(multigraph=False)
    pairs = [tuple(circuit.find_bit(qubit).index for qubit in gate.qubits) for gate in circuit.data]
    used.extend_from_edge_list([pair for pair in pairs if len(pair) == 2])
    lattice = CouplingMap.from_heavy_hex(7).graph.to_undirected(multigraph=False)
    return bool(rustworkx.is_subgraph_isomorphic(lattice, used, id_order=False, induced=False))


def check(folder: Path, model: Model, encoding: str, settings: str) -> None:
    file = folder / model.name
    file.write_text(model.text)
    qubo = [str(file), "--encoding", encoding]
    job = [*qubo, "--seed", "5", *(f"--set={setting}" for setting in settings.split())]
    solved = json.loads(qgrid("solve", *job, "--solver", "qaoa", "--json"))
    assert solved["status"] == "ok", solved["message"]
    measured = qasm3.loads(qgrid("export", *job, "--to", "qasm"))
    circuit = measured.remove_final_measurements(inplace=False)

    probabilities = Statevector(circuit).probabilities()
    np.testing.assert_allclose(probabilities, by_definition(qgrid("export", *qubo, "--to", "coo"), solved), atol=1e-10)
    reported = [solved["exact_p_feasible"], solved["exact_p_optimal"]]
    np.testing.assert_allclose(shares(model, probabilities, circuit.num_qubits), reported, atol=1e-6)
    assert (circuit.num_nonlocal_gates(), circuit.depth()) == (solved["two_qubit_gates"], solved["depth"])
    assert "superconducting" not in settings or fits_heavy_hex(circuit)

    gates, _, measured_qubits = qiskit_circ_to_ionq_circ(measured)
    assert measured_qubits == list(range(circuit.num_qubits))
    expected = {"gateset": "qis", "qubits": circuit.num_qubits, "circuit": gates}
    assert json.loads(qgrid("export", *job, "--to", "ionq")) == expected


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for model, encoding, settings in CASES:
            check(Path(folder), model, encoding, settings)
    print(f"circuits: {len(CASES)} passed, 0 failed")


if __name__ == "__main__":
    main()
