package io.qgrid.qaoa;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Gate;
import io.qgrid.qaoa.circuit.Gate.GateType;
import io.qgrid.qaoa.measurement.ExactShares;
import io.qgrid.testing.Programs;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The textbook state vector in double precision, one gate at a time: the oracle for every faster way. */
public final class PlainSimulator {
    private final double[] re;
    private final double[] im;

    public PlainSimulator(int qubits) {
        re = new double[1 << qubits];
        im = new double[1 << qubits];
        re[0] = 1;
    }

    /** The probabilities after QAOA on the given energy of each state. */
    public static double[] qaoa(double[] energies, Angles angles) {
        int qubits = Integer.numberOfTrailingZeros(energies.length);
        PlainSimulator state = new PlainSimulator(qubits);
        Arrays.fill(state.re, 1 / Math.sqrt(energies.length));
        for (int layer = 0; layer < angles.layers(); layer++) {
            double gamma = angles.gamma(layer);
            state.phase(x -> -gamma * energies[x]);
            for (int qubit = 0; qubit < qubits; qubit++) {
                state.apply(new Gate(GateType.RX, 2 * angles.beta(layer), qubit));
            }
        }
        return state.probabilities();
    }

    public static double mean(double[] probabilities, IntToDoubleFunction value) {
        return IntStream.range(0, probabilities.length)
                .mapToDouble(x -> probabilities[x] * value.applyAsDouble(x))
                .sum();
    }

    /** The shares of feasible and of optimal states, each judged by the program itself. */
    public static ExactShares shares(double[] probabilities, BinaryProgram program) {
        OptionalLong optimum = Programs.optimum(program);
        IntPredicate feasible = x -> program.isFeasible(new long[] {x});
        return new ExactShares(
                mean(probabilities, x -> feasible.test(x) ? 1 : 0),
                mean(
                        probabilities,
                        x -> feasible.test(x) && program.value(new long[] {x}) == optimum.orElseThrow() ? 1 : 0));
    }

    /** Requires the counts of some shots to be likely draws from the probabilities. */
    public static void assertDrawnFrom(double[] probabilities, int[] counts, int shots) {
        assertThat(IntStream.of(counts).sum()).isEqualTo(shots);
        // Pearson's statistic, with one more expected in each cell so that rare states do not rule it.
        double statistic = IntStream.range(0, counts.length)
                .mapToDouble(x -> Math.pow(counts[x] - shots * probabilities[x], 2) / (shots * probabilities[x] + 1))
                .sum();
        assertThat(statistic).isLessThan(counts.length + 6 * Math.sqrt(2.0 * counts.length));
    }

    /** The total variation distance. */
    public static double distance(double[] one, IntToDoubleFunction other) {
        return IntStream.range(0, one.length)
                        .mapToDouble(x -> Math.abs(one[x] - other.applyAsDouble(x)))
                        .sum()
                / 2;
    }

    public void apply(Gate gate) {
        int first = 1 << gate.wires()[0];
        int last = 1 << gate.wires()[gate.wires().length - 1];
        double half = gate.angle() / 2;
        double root = Math.sqrt(0.5);
        switch (gate.type()) {
            case RZ, RZZ -> phase(x -> Integer.bitCount(x & (first | last)) % 2 == 0 ? -half : half);
            case H -> mix(first, 0, root, -root, root, 0);
            case RX -> mix(first, 0, Math.cos(half), Math.cos(half), 0, -Math.sin(half));
            case CX -> mix(last, first, 0, 0, 1, 0);
        }
    }

    public int qubits() {
        return Integer.numberOfTrailingZeros(re.length);
    }

    /** The real amplitude of a state. */
    public double real(int state) {
        return re[state];
    }

    /** Becomes {@code (1 - share) this + share other}. */
    public void blend(double share, PlainSimulator other) {
        Arrays.setAll(re, x -> (1 - share) * re[x] + share * other.re[x]);
        Arrays.setAll(im, x -> (1 - share) * im[x] + share * other.im[x]);
    }

    public PlainSimulator copy() {
        PlainSimulator copy = new PlainSimulator(qubits());
        copy.blend(1, this);
        return copy;
    }

    public double[] probabilities() {
        return IntStream.range(0, re.length)
                .mapToDouble(x -> re[x] * re[x] + im[x] * im[x])
                .toArray();
    }

    private void phase(IntToDoubleFunction angle) {
        for (int x = 0; x < re.length; x++) {
            double turn = angle.applyAsDouble(x);
            double cos = Math.cos(turn);
            double sin = Math.sin(turn);
            double oldRe = re[x];
            re[x] = oldRe * cos - im[x] * sin;
            im[x] = oldRe * sin + im[x] * cos;
        }
    }

    /** The matrix [[top, off], [off, bottom]] on the target bit, where the control bits are set. */
    private void mix(int target, int controls, double top, double bottom, double offRe, double offIm) {
        for (int x = 0; x < re.length; x++) {
            if ((x & target) == 0 && (x & controls) == controls) {
                int y = x | target;
                double xRe = re[x];
                double xIm = im[x];
                re[x] = top * xRe + offRe * re[y] - offIm * im[y];
                im[x] = top * xIm + offRe * im[y] + offIm * re[y];
                re[y] = bottom * re[y] + offRe * xRe - offIm * xIm;
                im[y] = bottom * im[y] + offRe * xIm + offIm * xRe;
            }
        }
    }
}
