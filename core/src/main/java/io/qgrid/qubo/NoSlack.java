package io.qgrid.qubo;

import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A penalty on the decision bits alone, which may be negative. Each term's residual is the load less one of the row's bounds. */
public record NoSlack(Row row, int first, List<Term> terms) implements EncodedRow {
    /**
     * {@code quadratic * e^2 + linear * e} for each side of the row that can be broken, where e is how far the load lies
     * beyond that side, and negative within it. A row that cannot be broken has its upper side.
     */
    public static NoSlack onEachSide(Row row, int first, BigDecimal quadratic, BigDecimal linear) {
        List<Term> terms = new ArrayList<>();
        boolean hasLowSide = row.hasLowSide();
        if (!hasLowSide || row.high() < row.greatestLoad()) {
            terms.add(new Term(row.variables(), row.coefficients(), row.high(), quadratic, linear));
        }
        if (hasLowSide) {
            terms.add(new Term(row.variables(), row.coefficients(), row.low(), quadratic, linear.negate()));
        }
        return new NoSlack(row, first, List.copyOf(terms));
    }

    /** For an at-most-one row with s bits in conflict: {@code lambda * s(s-1)/2 = lambda/2 * (e^2 + e)}, with {@code e = s - 1}. */
    public static NoSlack pairwise(Row row, int first, BigDecimal lambda) {
        BigDecimal half = lambda.multiply(new BigDecimal("0.5"));
        return onEachSide(row, first, half, half);
    }

    @Override
    public int slackBits() {
        return 0;
    }

    @Override
    public BigDecimal leastPenalty(long load) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Term term : terms) {
            sum = sum.add(term.penalty(load - term.target()));
        }
        return sum;
    }

    @Override
    public void setSlack(long load, long[] state) {}
}
