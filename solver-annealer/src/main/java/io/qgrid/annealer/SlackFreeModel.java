package io.qgrid.annealer;

import io.qgrid.encoding.EncodedConstraint;
import io.qgrid.encoding.NoSlack;
import io.qgrid.encoding.OneHotSlack;
import io.qgrid.encoding.Qubo;
import io.qgrid.encoding.Term;
import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
import java.util.Arrays;
import java.util.List;

/** Lays a QUBO's decision bits out for the slack-free kernels, with each constraint's least penalty as its term. */
final class SlackFreeModel {
    /** Up to this many revenue units in all, a float's sum tells apart choices that differ by one. */
    private static final long MAX_REVENUE_UNITS = 1 << 20;

    private SlackFreeModel() {}

    static Model of(Qubo qubo) {
        Instance instance = qubo.instance();
        List<EncodedConstraint> constraints = qubo.constraints();
        List<Matrix.Row> rows = constraints.stream()
                .map(EncodedConstraint::constraint)
                .map(constraint -> new Matrix.Row(constraint.variables(), constraint.weights()))
                .toList();
        Matrix matrix = Matrix.of(instance.decisions(), rows);
        double[] bias = new double[instance.decisions()];
        Arrays.setAll(bias, j -> -qubo.revenue(j).doubleValue());
        double meanRevenue = meanRevenue(instance);
        Model.Penalty[] terms = new Model.Penalty[constraints.size()];
        boolean fitsFloats = Arrays.stream(instance.revenues().scaled()).sum() <= MAX_REVENUE_UNITS;
        for (int c = 0; c < terms.length; c++) {
            EncodedConstraint encoded = constraints.get(c);
            Model.Penalty term = penalty(encoded, price(encoded.constraint(), matrix, bias, meanRevenue));
            terms[c] = term;
            fitsFloats &= matrix.largestResidual(c, term.target()) < Model.FLOAT_EXACT_LIMIT
                    && Model.isModerate(term.quadratic())
                    && Model.isModerate(term.linear())
                    && Model.isModerate(term.surcharge());
        }
        return new Model(true, 1, bias, matrix, terms, fitsFloats);
    }

    /** Of the decisions that earn anything; 1 if none does. */
    static double meanRevenue(Instance instance) {
        double scaled = Arrays.stream(instance.revenues().scaled())
                .filter(revenue -> revenue > 0)
                .average()
                .orElse(1);
        return scaled * instance.revenues().unscale(1).doubleValue();
    }

    /** A row's revenue over its weight, with each revenue shared equally among the constraints that it loads. */
    private static double price(Constraint constraint, Matrix matrix, double[] bias, double meanRevenue) {
        double revenue = 0;
        for (int j : constraint.variables()) {
            revenue -= bias[j] / (matrix.columnStart()[j + 1] - matrix.columnStart()[j]);
        }
        return (revenue > 0 ? revenue : meanRevenue) / (double) Math.max(1, totalWeight(constraint));
    }

    private static Model.Penalty penalty(EncodedConstraint encoded, double price) {
        Term loadTerm = encoded.terms().get(0);
        double bound = (double) encoded.constraint().bound();
        double quadratic = loadTerm.quadratic().doubleValue();
        if (encoded instanceof NoSlack) {
            double linear = loadTerm.linear().doubleValue();
            return new Model.Penalty(bound, quadratic, linear, Double.NEGATIVE_INFINITY, price, 0, 0);
        }
        if (encoded instanceof OneHotSlack oneHot) {
            double surcharge = oneHot.lambdas().assignment().doubleValue();
            return new Model.Penalty(bound, quadratic, 0, 0, price, surcharge, extraBits(encoded.constraint()));
        }
        return new Model.Penalty(bound, quadratic, 0, 0, price, 0, 0);
    }

    /** How many one-hot bits after the first it takes to stand for the heaviest load: the k-th adds {@code W - k}. */
    private static int extraBits(Constraint constraint) {
        long excess = totalWeight(constraint) - constraint.bound();
        int bits = 0;
        while (excess > 0 && bits + 1 < constraint.bound()) {
            excess -= constraint.bound() - ++bits;
        }
        return bits;
    }

    private static long totalWeight(Constraint constraint) {
        return Arrays.stream(constraint.weights()).sum();
    }
}
