package io.qgrid.encoding;

import io.qgrid.instance.Bits;
import io.qgrid.instance.Constraint;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * Slack bits worth 1, 2, 4, ... and a capped last one, which sum to exactly 0..W. A capacity is
 * {@code lambda * (load - slack)^2} (the paper's equation 13), an assignment {@code lambda * (load + s - 1)^2} (21).
 */
public record BinarySlack(Constraint constraint, int first, BigDecimal lambda) implements EncodedConstraint {
    @Override
    public int slackBits() {
        return Long.SIZE - Long.numberOfLeadingZeros(constraint.bound());
    }

    /** 2^t for t below M = floor(log2 W), then W + 1 - 2^M. */
    public long[] slackValues() {
        long[] values = new long[slackBits()];
        Arrays.setAll(values, t -> t < values.length - 1 ? 1L << t : constraint.bound() + 1 - (1L << t));
        return values;
    }

    @Override
    public List<Term> terms() {
        long[] coefficients =
                Arrays.stream(slackValues()).map(v -> mirrorsLoad() ? -v : v).toArray();
        return List.of(Term.squared(constraint, first, coefficients, mirrorsLoad() ? 0 : constraint.bound(), lambda));
    }

    @Override
    public BigDecimal leastPenalty(long load) {
        return lambda.multiply(
                BigDecimal.valueOf(Math.max(0, load - constraint.bound())).pow(2));
    }

    @Override
    public void setSlack(long load, long[] state) {
        long used = Math.min(load, constraint.bound());
        long rest = mirrorsLoad() ? used : constraint.bound() - used;
        int last = slackBits() - 1;
        if (last < 0) {
            return;
        }
        boolean capped = rest >= 1L << last;
        Bits.set(state, first + last, capped);
        rest -= capped ? constraint.bound() + 1 - (1L << last) : 0;
        for (int t = 0; t < last; t++) {
            Bits.set(state, first + t, (rest >>> t & 1) != 0);
        }
    }

    /** In the paper a capacity's slack equals the load, while an assignment's fills what the load leaves. */
    private boolean mirrorsLoad() {
        return constraint.kind() == Constraint.Kind.CAPACITY;
    }
}
