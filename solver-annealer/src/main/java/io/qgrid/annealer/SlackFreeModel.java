package io.qgrid.annealer;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.NoSlack;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import java.util.Arrays;
import java.util.List;

/** Lays a QUBO's decision bits out for the slack-free kernels, with each constraint's least penalty as its term. */
final class SlackFreeModel {
    /** Up to this many revenue units in all, a float's sum tells apart choices that differ by one. */
    private static final long MAX_REVENUE_UNITS = 1 << 20;

    private SlackFreeModel() {}

    static Model of(Qubo qubo) {
        BinaryProgram program = qubo.program();
        List<EncodedRow> constraints = qubo.rows();
        List<Matrix.Row> rows = constraints.stream()
                .map(EncodedRow::row)
                .map(constraint -> new Matrix.Row(constraint.variables(), constraint.coefficients()))
                .toList();
        Matrix matrix = Matrix.of(program.decisions(), rows);
        double[] bias = new double[program.decisions()];
        Arrays.setAll(bias, j -> qubo.bias(j).doubleValue());
        double meanRevenue = meanRevenue(program);
        Model.Penalty[] terms = new Model.Penalty[constraints.size()];
        boolean fitsFloats = Arrays.stream(program.objective().linear()).sum() <= MAX_REVENUE_UNITS;
        for (int c = 0; c < terms.length; c++) {
            EncodedRow encoded = constraints.get(c);
            Model.Penalty term = penalty(encoded, price(encoded.row(), matrix, bias, meanRevenue));
            terms[c] = term;
            fitsFloats &= matrix.largestResidual(c, term.target()) < Model.FLOAT_EXACT_LIMIT
                    && Model.isModerate(term.quadratic())
                    && Model.isModerate(term.linear())
                    && Model.isModerate(term.surcharge());
        }
        return new Model(true, 1, bias, matrix, terms, fitsFloats);
    }

    /** Of the decisions that earn anything; 1 if none does. */
    static double meanRevenue(BinaryProgram program) {
        double scaled = Arrays.stream(program.objective().linear())
                .filter(revenue -> revenue > 0)
                .average()
                .orElse(1);
        return scaled * program.objective().unscale(1).doubleValue();
    }

    /** A row's revenue over its weight, with each revenue shared equally among the constraints that it loads. */
    private static double price(Row constraint, Matrix matrix, double[] bias, double meanRevenue) {
        double revenue = 0;
        for (int j : constraint.variables()) {
            revenue -= bias[j] / (matrix.columnStart()[j + 1] - matrix.columnStart()[j]);
        }
        return (revenue > 0 ? revenue : meanRevenue) / (double) Math.max(1, totalWeight(constraint));
    }

    private static Model.Penalty penalty(EncodedRow encoded, double price) {
        Term loadTerm = encoded.terms().get(0);
        double bound = (double) encoded.row().high();
        double quadratic = loadTerm.quadratic().doubleValue();
        if (encoded instanceof NoSlack) {
            double linear = loadTerm.linear().doubleValue();
            return new Model.Penalty(bound, quadratic, linear, Double.NEGATIVE_INFINITY, price, 0, 0);
        }
        if (encoded instanceof OneHotSlack oneHot) {
            double surcharge = oneHot.oneHotLambda().doubleValue();
            return new Model.Penalty(bound, quadratic, 0, 0, price, surcharge, extraBits(encoded.row()));
        }
        return new Model.Penalty(bound, quadratic, 0, 0, price, 0, 0);
    }

    /** How many one-hot bits after the first it takes to stand for the heaviest load: the k-th adds {@code W - k}. */
    private static int extraBits(Row constraint) {
        long excess = totalWeight(constraint) - constraint.high();
        int bits = 0;
        while (excess > 0 && bits + 1 < constraint.high()) {
            excess -= constraint.high() - ++bits;
        }
        return bits;
    }

    private static long totalWeight(Row constraint) {
        return Arrays.stream(constraint.coefficients()).sum();
    }
}
