package io.qgrid.qaoa.simulation;

import io.qgrid.qaoa.circuit.Hamiltonian;

/**
 * How a circuit's outcomes are computed, and what that takes. The choice depends on the job alone, never on the
 * machine, so that a seed gives the same samples everywhere.
 *
 * @param isFactored whether the slack registers are handled apart, in place of a state vector
 * @param work roughly the nanoseconds of one run
 */
public record Engine(boolean isFactored, double bytes, double work) {
    /** Two floats, and up to an eighth more that the collector rounds each array up by. */
    private static final int BYTES_PER_AMPLITUDE = 9;

    /** The exact marginal of 20 decision qubits takes a quarter of an hour, and each further one four times that. */
    private static final int MOST_FACTORED_DECISIONS = 20;

    private static final int MOST_TABLE_QUBITS = 24;

    /** Few machines hold a larger state vector, so beyond this it is avoided even where it would be quicker. */
    private static final int ROOMY_QUBITS = 30;

    public static Engine stateVector(int qubits) {
        return new Engine(false, Math.scalb((double) BYTES_PER_AMPLITUDE, qubits), Math.scalb(6.0, qubits));
    }

    /** The quicker engine for one layer, on fewer than 64 qubits. */
    public static Engine forOneLayer(Hamiltonian cost, int decisions, int shots) {
        Engine stateVector = stateVector(cost.qubits());
        if (decisions > MOST_FACTORED_DECISIONS) {
            return stateVector;
        }
        double states = 1 << decisions;
        // The exact shares take 4^m steps for m decisions, and 3^m dearer ones; a shot up to a few passes over 2^m.
        double bytes = 8 * states * (FactoredMarginal.PARTS + 16);
        double work = states * states + 40 * StrictMath.pow(3, decisions) + 8 * states * shots;
        for (Register register : Register.of(cost, decisions)) {
            if (register.qubits() > MOST_TABLE_QUBITS) {
                return stateVector;
            }
            // A register has a table of complex doubles, mixed once for each slack qubit; a shot searches one row.
            double entries = 1 << register.qubits();
            bytes += 16 * entries + 4 * states;
            work += 2 * entries * (register.slack().length + 2) + Math.scalb((double) shots, register.slack().length);
        }
        return work < stateVector.work || cost.qubits() > ROOMY_QUBITS ? new Engine(true, bytes, work) : stateVector;
    }
}
