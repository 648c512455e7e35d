package io.qgrid.qaoa.onelayer;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.measurement.FinalState;
import io.qgrid.qaoa.measurement.ShotSink;
import io.qgrid.qaoa.measurement.StateDistribution;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.Optional;
import java.util.SplittableRandom;

/** The state after one layer, which is sampled and summed in factored form without its 2^n amplitudes. */
public record FactoredState(Hamiltonian cost, int decisions, double gamma, double beta, SimulationThreads threads)
        implements FinalState {
    /** The memory, and roughly the nanoseconds, that the shots and the exact marginal of one state take. */
    public record FactoredCost(double bytes, double work) {}

    /** The exact marginal of 20 decision qubits takes a quarter of an hour, and each further one four times that. */
    private static final int MOST_DECISIONS = 20;

    private static final int MOST_TABLE_QUBITS = 24;

    /** For fewer than 64 qubits. It is empty where there are too many decision qubits or a register is too large. */
    public static Optional<FactoredCost> estimate(Hamiltonian cost, int decisions, int shots) {
        if (decisions > MOST_DECISIONS) {
            return Optional.empty();
        }
        double states = 1 << decisions;
        // For m decisions the marginal takes 4^m cheap steps and 3^m dearer ones. A shot takes a few passes over 2^m.
        double bytes = 8 * states * (FactoredMarginal.PARTS + 16);
        double work = states * states + 40 * StrictMath.pow(3, decisions) + 8 * states * shots;
        for (SlackRegister register : SlackRegister.of(cost, decisions)) {
            if (register.qubits() > MOST_TABLE_QUBITS) {
                return Optional.empty();
            }
            // A register has a table of complex doubles, mixed once for each slack qubit; a shot searches one row.
            double entries = 1 << register.qubits();
            bytes += 16 * entries + 4 * states;
            work += 2 * entries * (register.slack().length + 2) + Math.scalb((double) shots, register.slack().length);
        }
        return Optional.of(new FactoredCost(bytes, work));
    }

    @Override
    public void sample(int shots, SplittableRandom random, ShotSink sink) {
        new FactoredSampler(cost, decisions, gamma, beta, threads).sample(shots, random, sink);
    }

    @Override
    public StateDistribution marginal(int qubits) {
        return new FactoredMarginal(cost, qubits, gamma, beta, threads).distribution();
    }
}
