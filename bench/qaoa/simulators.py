"""The peers. Each is built on a list of IonQ gates, runs it, and can give its state."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import cirq
import numpy as np
import qsimcirq
from numpy.typing import NDArray
from qiskit import QuantumCircuit
from qiskit_aer import AerSimulator

Gates = list[dict[str, Any]]


@dataclass(frozen=True)
class Prepared:
    """`run` simulates without copying the state out; `state` has qubit j as bit j."""

    run: Callable[[], object]
    state: Callable[[], NDArray[Any]]


def to_qiskit(qubits: int, gates: Gates) -> QuantumCircuit:
    circuit = QuantumCircuit(qubits)
    for gate in gates:
        name: str = gate["gate"]
        method = {"zz": "rzz", "x": "cx"}.get(name, name)
        angles = [gate["rotation"]] if "rotation" in gate else []
        getattr(circuit, method)(*angles, *gate.get("controls", []), *gate["targets"])
    return circuit


def aer(qubits: int, gates: Gates, threads: int, fusion: int) -> Prepared:
    simulator = AerSimulator(
        method="statevector", precision="single", max_parallel_threads=threads, fusion_max_qubit=fusion
    )
    brief, whole = to_qiskit(qubits, gates), to_qiskit(qubits, gates)
    brief.save_amplitudes([0])
    whole.save_statevector()
    return Prepared(
        lambda: simulator.run(brief, shots=1).result(),
        lambda: np.asarray(simulator.run(whole).result().get_statevector()),
    )


def qsim(qubits: int, gates: Gates, threads: int, fusion: int) -> Prepared:
    wires = cirq.LineQubit.range(qubits)[::-1]
    kinds: dict[str, Callable[[float], cirq.Gate]] = {
        "h": lambda _: cirq.H,
        "rx": cirq.rx,
        "rz": cirq.rz,
        "zz": lambda angle: cirq.ZZPowGate(exponent=angle / np.pi),
    }
    circuit = cirq.Circuit(kinds[g["gate"]](g.get("rotation", 0))(*(wires[t] for t in g["targets"])) for g in gates)
    options = qsimcirq.QSimOptions(max_fused_gate_size=fusion, cpu_threads=threads, denormals_are_zeros=True)
    simulator = qsimcirq.QSimSimulator(options, circuit_memoization_size=1)
    return Prepared(
        lambda: simulator.compute_amplitudes(circuit, [0]),
        lambda: np.asarray(simulator.simulate(circuit).final_state_vector),
    )


def in_blocks(gates: Gates, width: int) -> Gates:
    """One layer with its couplings grouped by blocks of `width` qubits, which lets a peer fuse more of them."""
    order = {"h": 0, "rz": 1, "zz": 2, "rx": 3}
    return sorted(gates, key=lambda gate: (order[gate["gate"]], [target // width for target in gate["targets"]]))
