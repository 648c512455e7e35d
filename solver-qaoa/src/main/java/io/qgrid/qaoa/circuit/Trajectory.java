package io.qgrid.qaoa.circuit;

import io.qgrid.qaoa.circuit.Gate.GateType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One run of a circuit of fewer than 64 qubits, with a random Pauli error wherever a gate depolarises. Pushed through
 * the gates that follow, the errors only negate rotations and flip measured bits, so the run is again a QAOA circuit.
 *
 * @param phases layer k applies {@code exp(-i phases[k])} in place of its cost layer; the mixers are unchanged
 * @param flips the measured bits that are inverted, by gate errors or by the readout
 */
public record Trajectory(List<Hamiltonian> phases, long flips) {
    public static Trajectory draw(Circuit circuit, Angles angles, SplittableRandom random) {
        PauliFrame frame = new PauliFrame(circuit, random);
        circuit.forEachGate(angles, frame::pass);
        long flips = frame.x;
        for (int wire = 0; wire < circuit.qubits(); wire++) {
            flips ^= (random.nextDouble() < circuit.device().readoutError() ? 1L : 0L) << wire;
        }
        return new Trajectory(frame.phases, flips);
    }

    /** The errors so far, kept as masks of the wires on which an X or a Z has yet to be applied. */
    private static final class PauliFrame {
        private final Device device;
        private final SplittableRandom random;

        /** For each wire, the variables whose parity it holds. */
        private final long[] parities;

        private final double[] fields;
        private final List<Hamiltonian.ZzTerm> couplings = new ArrayList<>();
        private final List<Hamiltonian> phases = new ArrayList<>();
        private int mixed;
        private long x;
        private long z;

        PauliFrame(Circuit circuit, SplittableRandom random) {
            this.device = circuit.device();
            this.random = random;
            parities = Arrays.stream(circuit.firstLayout())
                    .mapToLong(variable -> 1L << variable)
                    .toArray();
            fields = new double[circuit.qubits()];
        }

        void pass(Gate gate) {
            int one = gate.wires()[0];
            int other = gate.wires()[gate.wires().length - 1];
            switch (gate.type()) {
                case H -> {} // It is a wire's first gate, so no error passes through it.
                case RZ -> rotate(parities[one], x >>> one, gate.angle());
                case RZZ -> rotate(parities[one] ^ parities[other], x >>> one ^ x >>> other, gate.angle());
                case CX -> {
                    parities[other] ^= parities[one];
                    x ^= (x >>> one & 1) << other;
                    z ^= (z >>> other & 1) << one;
                }
                case RX -> mix(one);
            }
            if (gate.type() != GateType.RZ && random.nextDouble() < device.depolarising(gate.wires().length)) {
                depolarise(gate.wires());
            }
        }

        private void rotate(long variables, long negated, double angle) {
            double value = (negated & 1) == 0 ? angle / 2 : -angle / 2;
            int first = Long.numberOfTrailingZeros(variables);
            int second = Long.SIZE - 1 - Long.numberOfLeadingZeros(variables);
            if (first == second) {
                fields[first] += value;
            } else {
                couplings.add(new Hamiltonian.ZzTerm(first, second, value));
            }
        }

        /** An X commutes with the mixer. A Z does not, and joins the phase before it as {@code exp(-i pi/2 Z)}. */
        private void mix(int wire) {
            if ((z >>> wire & 1) != 0) {
                rotate(parities[wire], 0, Math.PI);
                z ^= 1L << wire;
            }
            if (++mixed % fields.length == 0) {
                phases.add(new Hamiltonian(0, fields, couplings));
                Arrays.fill(fields, 0);
                couplings.clear();
            }
        }

        /** Each of I, X, Y and Z is as likely on each wire. */
        private void depolarise(int[] wires) {
            for (int wire : wires) {
                long pauli = random.nextLong() & 3;
                x ^= (pauli & 1) << wire;
                z ^= (pauli >> 1) << wire;
            }
        }
    }
}
