package io.qgrid.annealer;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * dwave-samplers' default range of beta, from the QUBO in spin form ({@code z = (1 + s) / 2}). The hot end is {@code ln
 * 2 / (2F)}, with F the largest {@code |h_i| + sum of |J_ij|}. The cold end is {@code ln(100 N) / (2m)}, with m the
 * smallest non-zero coefficient and N the number of spins that have it.
 *
 * <p>The couplings are multiplied out a row at a time and never stored.
 */
final class DefaultBetaRange {
    /** Relative to the numbers it came from, a difference below this is rounding residue. */
    private static final double RESIDUE = 1e-13;

    /** Coefficients this close, relative to their size, are the same one reached by different sums. */
    private static final double TIE = 1e-9;

    private static final Range WITHOUT_COEFFICIENTS = new Range(0.1, 1);

    private final Model model;
    private final Matrix matrix;
    /** For each spin, the sum of its coefficients' sizes and the least that is not zero. */
    private final double[] total;

    private final double[] least;
    /** For each term, its entry for the next variable to be visited. */
    private final int[] cursor;

    private final double[] coupling;
    private final int[] coupled;

    private DefaultBetaRange(Model model) {
        this.model = model;
        matrix = model.matrix();
        total = new double[model.variables()];
        least = new double[model.variables()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        cursor = matrix.rowStart().clone();
        coupling = new double[model.variables()];
        coupled = new int[model.variables()];
    }

    /** If told to stop, it makes do with the couplings seen so far. */
    static Range of(Model model, BooleanSupplier stop) {
        DefaultBetaRange spins = new DefaultBetaRange(model);
        spins.addFields();
        for (int i = 0; i < model.variables() && !(i % 64 == 63 && stop.getAsBoolean()); i++) {
            spins.addCouplings(i);
        }
        return spins.range();
    }

    /** {@code h_i = bias_i / 2 + sum over terms of quadratic * a_i * (sum of the row / 2 - target)}. */
    private void addFields() {
        double[] field = new double[total.length];
        double[] magnitude = new double[total.length];
        for (int c = 0; c < model.terms().length; c++) {
            int from = matrix.rowStart()[c];
            int to = matrix.rowStart()[c + 1];
            double meanResidual = -model.terms()[c].target();
            for (int k = from; k < to; k++) {
                meanResidual += matrix.rowCoefficient()[k] / 2;
            }
            for (int k = from; k < to; k++) {
                double part = model.terms()[c].quadratic() * matrix.rowCoefficient()[k] * meanResidual;
                field[matrix.rowVariable()[k]] += part;
                magnitude[matrix.rowVariable()[k]] += Math.abs(part);
            }
        }
        for (int i = 0; i < field.length; i++) {
            double size = Math.abs(field[i] + model.bias()[i] / 2);
            if (size > RESIDUE * magnitude[i]) {
                add(i, size);
            }
        }
    }

    /** {@code J_ij = sum over terms of quadratic * a_i * a_j / 2}, for j above i. Its parts all have one sign. */
    private void addCouplings(int i) {
        int[] variable = matrix.rowVariable();
        double[] coefficient = matrix.rowCoefficient();
        int count = 0;
        for (int entry = matrix.columnStart()[i]; entry < matrix.columnStart()[i + 1]; entry++) {
            int c = matrix.columnTerm()[entry];
            double factor = model.terms()[c].quadratic() * coefficient[cursor[c]++] / 2;
            int end = factor == 0 ? 0 : matrix.rowStart()[c + 1];
            for (int k = cursor[c]; k < end; k++) {
                int j = variable[k];
                if (coupling[j] == 0) {
                    coupled[count++] = j;
                }
                coupling[j] += factor * coefficient[k];
            }
        }
        for (int k = 0; k < count; k++) {
            int j = coupled[k];
            add(i, Math.abs(coupling[j]));
            add(j, Math.abs(coupling[j]));
            coupling[j] = 0;
        }
    }

    private void add(int spin, double size) {
        total[spin] += size;
        if (size < least[spin]) {
            least[spin] = size;
        }
    }

    private Range range() {
        double strongest = Arrays.stream(total).max().orElse(0);
        if (strongest == 0) {
            return WITHOUT_COEFFICIENTS;
        }
        double weakest = Arrays.stream(least).min().orElseThrow();
        long spins = Arrays.stream(least)
                .filter(size -> size - weakest <= TIE * weakest)
                .count();
        return new Range(StrictMath.log(2) / (2 * strongest), StrictMath.log(100.0 * spins) / (2 * weakest));
    }
}
