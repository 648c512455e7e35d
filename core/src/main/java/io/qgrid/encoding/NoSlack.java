package io.qgrid.encoding;

import io.qgrid.instance.Constraint;
import java.math.BigDecimal;
import java.util.List;

/** A penalty on the decision bits alone, with {@code d = load - bound}. It may be negative. */
public record NoSlack(Constraint constraint, int first, Term term) implements EncodedConstraint {
    static NoSlack of(Constraint constraint, int first, BigDecimal quadratic, BigDecimal linear) {
        Term term = new Term(constraint.variables(), constraint.weights(), constraint.bound(), quadratic, linear);
        return new NoSlack(constraint, first, term);
    }

    /** At most one of s chosen bits: {@code lambda * s(s-1)/2 = lambda/2 * (d^2 + d)}, with {@code d = s - 1}. */
    static NoSlack pairwise(Constraint constraint, int first, BigDecimal lambda) {
        BigDecimal half = lambda.multiply(new BigDecimal("0.5"));
        return of(constraint, first, half, half);
    }

    @Override
    public int slackBits() {
        return 0;
    }

    @Override
    public List<Term> terms() {
        return List.of(term);
    }

    @Override
    public BigDecimal leastPenalty(long load) {
        return term.penalty(load - constraint.bound());
    }

    @Override
    public void setSlack(long load, long[] state) {}
}
