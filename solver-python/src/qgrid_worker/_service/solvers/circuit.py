"""The QAOA circuit of a model, with the conventions of the `qaoa` solver."""

import math
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import ParameterVector

from qgrid_worker import Model
from qgrid_worker._service.energy import Floats


class Ansatz:
    """From the uniform state, each layer applies `exp(-i gamma H)` and then `exp(-i beta sum X)`.

    Variable j is qubit j, with `z = (1 - Z) / 2`. Angles are the gammas followed by the betas, unscaled.
    """

    def __init__(self, model: Model, layers: int) -> None:
        fields, couplings, self.constant = model.ising()
        # The standard deviation of the energy over all states.
        self.spread = math.sqrt(float(np.sum(fields**2) + np.sum(couplings**2))) or 1.0
        self._angles = ParameterVector("angle", 2 * layers)
        self.circuit = QuantumCircuit(model.variables)
        qubits = range(model.variables)
        self.circuit.h(qubits)
        for gamma, beta in zip(self._angles[:layers], self._angles[layers:], strict=True):
            # The model's spin s = 2z - 1 is -Z, which turns the sign of the fields.
            for qubit in np.flatnonzero(fields).tolist():
                self.circuit.rz(-2 * float(fields[qubit]) * gamma, qubit)
            for first, second in np.argwhere(couplings).tolist():
                self.circuit.rzz(2 * float(couplings[first, second]) * gamma, first, second)
            self.circuit.rx(2 * beta, qubits)

    def bind(self, circuit: Any, angles: Floats) -> Any:
        """Sets the angles of this circuit, or of a transpiled copy. Where all energies are equal there is no gamma."""
        return circuit.assign_parameters(dict(zip(self._angles, angles.tolist(), strict=True)), strict=False)
