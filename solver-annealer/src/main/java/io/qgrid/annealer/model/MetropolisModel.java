package io.qgrid.annealer.model;

import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import java.util.Arrays;
import java.util.List;

/** Lays a whole QUBO out for the Metropolis kernels. */
public final class MetropolisModel {
    /** A bias within this many of the objective's smallest units leaves a float 8 bits for the fractions of a unit. */
    private static final double MAX_BIAS_UNITS = 1 << 16;

    private MetropolisModel() {}

    public static AnnealingModel of(Qubo qubo, int slices) {
        List<Term> terms = qubo.terms();
        List<TermMatrix.TermRow> rows = terms.stream()
                .map(term -> new TermMatrix.TermRow(term.variables(), term.coefficients()))
                .toList();
        TermMatrix matrix = TermMatrix.of(qubo.variables(), rows);
        double[] bias = new double[qubo.variables()];
        Arrays.setAll(bias, j -> qubo.bias(j).doubleValue());
        AnnealingTerm[] penalties = new AnnealingTerm[terms.size()];
        for (int c = 0; c < penalties.length; c++) {
            Term term = terms.get(c);
            double linear = term.linear().doubleValue();
            for (int k = 0; k < term.variables().length; k++) {
                bias[term.variables()[k]] += linear * (double) term.coefficients()[k];
            }
            double quadratic = term.quadratic().doubleValue();
            penalties[c] = new AnnealingTerm((double) term.target(), quadratic, 0, Double.NEGATIVE_INFINITY, 0, 0, 0);
        }
        double maxBias = MAX_BIAS_UNITS * qubo.program().objective().unscale(1).doubleValue();
        boolean fitsFloats = Arrays.stream(bias).allMatch(value -> Math.abs(value) <= maxBias)
                && Arrays.stream(penalties).allMatch(penalty -> AnnealingModel.isModerate(penalty.quadratic()))
                && largestSum(matrix, penalties) < AnnealingModel.FLOAT_EXACT_LIMIT;
        return new AnnealingModel(false, slices, bias, matrix, penalties, fitsFloats);
    }

    /** A bound on the sums of {@code a * d + a^2 / 2} over a variable's terms, which floats must hold exactly. */
    private static double largestSum(TermMatrix matrix, AnnealingTerm[] penalties) {
        double[] residual = new double[penalties.length];
        Arrays.setAll(residual, c -> matrix.largestResidual(c, penalties[c].target()));
        double largest = 0;
        int[] start = matrix.columnStart();
        for (int j = 0; j + 1 < start.length; j++) {
            double sum = 0;
            for (int k = start[j]; k < start[j + 1]; k++) {
                double a = Math.abs(matrix.columnCoefficient()[k]);
                sum += a * residual[matrix.columnTerm()[k]] + a * a / 2;
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
