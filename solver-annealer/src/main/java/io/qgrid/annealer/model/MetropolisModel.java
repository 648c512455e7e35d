package io.qgrid.annealer.model;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lays a whole QUBO out for the Metropolis kernels. */
public final class MetropolisModel {
    /**
     * Where a variable's bias and couplings add up to at most this many of the objective's smallest units, a float has
     * 8 bits left for the fractions of a unit.
     */
    private static final double MAX_FIELD_UNITS = 1 << 16;

    /** Without terms a flip's cost is summed in 32 bits, and rounded only when nothing is left to cancel. */
    private static final double MAX_UNPENALISED_FIELD_UNITS = 1 << 30;

    /** Penalties of up to this many units leave a float 4 bits for the fractions of a unit when they cancel. */
    private static final double MAX_CANCELLING_UNITS = 1 << 20;

    private MetropolisModel() {}

    public static AnnealingModel of(Qubo qubo, int slices) {
        List<Term> terms = qubo.terms();
        List<TermMatrix.TermRow> rows = terms.stream()
                .map(term -> new TermMatrix.TermRow(term.variables(), term.coefficients()))
                .toList();
        TermMatrix matrix = TermMatrix.of(qubo.variables(), rows);
        BinaryProgram program = qubo.program();
        AnnealingTerm[] penalties = terms.stream()
                .map(term -> new AnnealingTerm(
                        (double) term.target(), term.quadratic().doubleValue(), 0, Double.NEGATIVE_INFINITY, 0, 0, 0))
                .toArray(AnnealingTerm[]::new);
        ProductMatrix products = ProductMatrix.of(qubo.variables(), program.objective());
        double[] bias = program.isPacking() ? biasInDoubles(qubo) : exactBias(qubo);
        double maxField = products.unit()
                * (terms.isEmpty() && products.entries() > 0 ? MAX_UNPENALISED_FIELD_UNITS : MAX_FIELD_UNITS);
        boolean fitsFloats = IntStream.range(0, bias.length)
                        .allMatch(j -> Math.abs(bias[j]) + products.magnitude(j) <= maxField)
                && Arrays.stream(penalties).allMatch(penalty -> AnnealingModel.isModerate(penalty.quadratic()))
                && penaltiesFitFloats(
                        matrix,
                        penalties,
                        // The samples of stored knapsack jobs depend on their precision, which has no such limit.
                        program.isPacking() ? Double.POSITIVE_INFINITY : MAX_CANCELLING_UNITS * products.unit());
        return new AnnealingModel(false, slices, program.decisions(), bias, products, matrix, penalties, fitsFloats);
    }

    /** The objective's bias plus the terms' linear parts, rounded once, so that parts which cancel leave exactly 0. */
    private static double[] exactBias(Qubo qubo) {
        BigDecimal[] bias = new BigDecimal[qubo.variables()];
        Arrays.setAll(bias, qubo::bias);
        for (Term term : qubo.terms()) {
            for (int k = 0; k < term.variables().length && term.linear().signum() != 0; k++) {
                int j = term.variables()[k];
                bias[j] = bias[j].add(term.linear().multiply(BigDecimal.valueOf(term.coefficients()[k])));
            }
        }
        return Arrays.stream(bias).mapToDouble(BigDecimal::doubleValue).toArray();
    }

    /** The same sum, rounded at each step. The samples of stored knapsack jobs depend on this rounding. */
    private static double[] biasInDoubles(Qubo qubo) {
        double[] bias = new double[qubo.variables()];
        Arrays.setAll(bias, j -> qubo.bias(j).doubleValue());
        for (Term term : qubo.terms()) {
            double linear = term.linear().doubleValue();
            for (int k = 0; k < term.variables().length; k++) {
                bias[term.variables()[k]] += linear * (double) term.coefficients()[k];
            }
        }
        return bias;
    }

    /**
     * Floats must hold the sum of {@code a * d + a^2 / 2} over a variable's terms exactly. Terms of different weights
     * are rounded apart and may then cancel, so together they must also cost at most {@code maxCancelling}.
     */
    private static boolean penaltiesFitFloats(TermMatrix matrix, AnnealingTerm[] penalties, double maxCancelling) {
        double[] residual = new double[penalties.length];
        Arrays.setAll(residual, c -> matrix.largestResidual(c, penalties[c].target()));
        int[] start = matrix.columnStart();
        int[] term = matrix.columnTerm();
        for (int j = 0; j + 1 < start.length; j++) {
            double sum = 0;
            double cost = 0;
            boolean weightsDiffer = false;
            for (int k = start[j]; k < start[j + 1]; k++) {
                double a = Math.abs(matrix.columnCoefficient()[k]);
                double part = a * residual[term[k]] + a * a / 2;
                double weight = penalties[term[k]].quadratic();
                sum += part;
                cost += 2 * weight * part;
                weightsDiffer |= weight != penalties[term[start[j]]].quadratic();
            }
            if (sum >= AnnealingModel.FLOAT_EXACT_LIMIT || (weightsDiffer && cost > maxCancelling)) {
                return false;
            }
        }
        return true;
    }
}
