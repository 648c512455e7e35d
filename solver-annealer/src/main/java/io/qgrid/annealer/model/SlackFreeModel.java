package io.qgrid.annealer.model;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.NoSlack;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import java.util.Arrays;
import java.util.List;

/** Lays a packing program's decision bits out for the slack-free kernels, with each row's least penalty as its term. */
public final class SlackFreeModel {
    /**
     * Up to this many of the objective's smallest units in all, a float's sum tells apart choices that differ by one.
     */
    private static final long MAX_VALUE_UNITS = 1 << 20;

    private SlackFreeModel() {}

    public static AnnealingModel of(Qubo qubo) {
        BinaryProgram program = qubo.program();
        if (!program.isPacking()) {
            throw new IllegalArgumentException("the slack-free kernels take only packing programs");
        }
        List<EncodedRow> constraints = qubo.rows();
        AnnealingModel layout = withoutTerms(qubo, constraints);
        TermMatrix matrix = layout.matrix();
        double[] bias = layout.bias();
        double meanValue = meanValue(program);
        AnnealingTerm[] terms = new AnnealingTerm[constraints.size()];
        boolean fitsFloats = Arrays.stream(program.objective().linear()).sum() <= MAX_VALUE_UNITS;
        for (int c = 0; c < terms.length; c++) {
            EncodedRow encoded = constraints.get(c);
            AnnealingTerm term = penalty(encoded, price(encoded.row(), matrix, bias, meanValue));
            terms[c] = term;
            fitsFloats &= matrix.largestResidual(c, term.target()) < AnnealingModel.FLOAT_EXACT_LIMIT
                    && AnnealingModel.isModerate(term.quadratic())
                    && AnnealingModel.isModerate(term.linear())
                    && AnnealingModel.isModerate(term.surcharge());
        }
        return new AnnealingModel(true, 1, bias.length, bias, layout.products(), matrix, terms, fitsFloats);
    }

    /** Any program's objective, and the coefficients of some of its rows. The penalties are left to the caller. */
    public static AnnealingModel withoutTerms(Qubo qubo, List<EncodedRow> constraints) {
        int decisions = qubo.program().decisions();
        List<TermMatrix.TermRow> rows = constraints.stream()
                .map(EncodedRow::row)
                .map(constraint -> new TermMatrix.TermRow(constraint.variables(), constraint.coefficients()))
                .toList();
        double[] bias = new double[decisions];
        Arrays.setAll(bias, j -> qubo.bias(j).doubleValue());
        ProductMatrix products = ProductMatrix.of(decisions, qubo.program().objective());
        return new AnnealingModel(
                true, 1, decisions, bias, products, TermMatrix.of(decisions, rows), new AnnealingTerm[0], false);
    }

    /** The mean of the objective's positive coefficients, or its smallest unit if it has none. */
    public static double meanValue(BinaryProgram program) {
        double scaled = Arrays.stream(program.objective().linear())
                .filter(value -> value > 0)
                .average()
                .orElse(1);
        return scaled * program.objective().unscale(1).doubleValue();
    }

    /** The value of a row's decisions over their weight. A decision's value is shared equally among its rows. */
    private static double price(Row constraint, TermMatrix matrix, double[] bias, double meanValue) {
        double value = 0;
        for (int j : constraint.variables()) {
            value -= bias[j] / (matrix.columnStart()[j + 1] - matrix.columnStart()[j]);
        }
        return (value > 0 ? value : meanValue) / (double) Math.max(1, totalWeight(constraint));
    }

    private static AnnealingTerm penalty(EncodedRow encoded, double price) {
        Term loadTerm = encoded.terms().get(0);
        double bound = (double) encoded.row().high();
        double quadratic = loadTerm.quadratic().doubleValue();
        if (encoded instanceof NoSlack) {
            double linear = loadTerm.linear().doubleValue();
            return new AnnealingTerm(bound, quadratic, linear, Double.NEGATIVE_INFINITY, price, 0, 0);
        }
        if (encoded instanceof OneHotSlack oneHot) {
            double surcharge = oneHot.oneHotLambda().doubleValue();
            return new AnnealingTerm(bound, quadratic, 0, 0, price, surcharge, extraBits(encoded.row()));
        }
        return new AnnealingTerm(bound, quadratic, 0, 0, price, 0, 0);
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
