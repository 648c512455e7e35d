package io.qgrid.qaoa.simulation;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.onelayer.FactoredState;

/**
 * How a circuit's outcomes are computed, and what that takes. The choice depends on the job alone, never on the
 * machine, so that a seed gives the same samples everywhere.
 *
 * @param isFactored whether the slack registers are handled apart, in place of a state vector
 * @param work roughly the nanoseconds of one run
 */
public record SimulationMethod(boolean isFactored, double bytes, double work) {
    /** An amplitude is two floats, and the garbage collector may round each array up by an eighth. */
    private static final int BYTES_PER_AMPLITUDE = 9;

    /** Few machines hold a larger state vector, so beyond this it is avoided even where it would be quicker. */
    private static final int ROOMY_QUBITS = 30;

    public static SimulationMethod stateVector(int qubits) {
        return new SimulationMethod(false, Math.scalb((double) BYTES_PER_AMPLITUDE, qubits), Math.scalb(6.0, qubits));
    }

    /** The quicker method for one layer, on fewer than 64 qubits. */
    public static SimulationMethod forOneLayer(Hamiltonian cost, int decisions, int shots) {
        SimulationMethod stateVector = stateVector(cost.qubits());
        return FactoredState.estimate(cost, decisions, shots)
                .filter(factored -> factored.work() < stateVector.work || cost.qubits() > ROOMY_QUBITS)
                .map(factored -> new SimulationMethod(true, factored.bytes(), factored.work()))
                .orElse(stateVector);
    }
}
