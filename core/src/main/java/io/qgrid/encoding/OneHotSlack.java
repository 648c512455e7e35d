package io.qgrid.encoding;

import io.qgrid.instance.Bits;
import io.qgrid.instance.Constraint;
import io.qgrid.penalty.Lambdas;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A bit y_t for each load t in 0..W: {@code lambda1 * (load - sum t y_t)^2 + lambda2 * (sum y_t - 1)^2}. This is the
 * paper's equation 11 with y_0 added, without which an unused capacity would be penalised.
 */
public record OneHotSlack(Constraint constraint, int first, Lambdas lambdas) implements EncodedConstraint {
    @Override
    public int slackBits() {
        return Math.toIntExact(constraint.bound() + 1);
    }

    @Override
    public List<Term> terms() {
        long[] loads =
                LongStream.rangeClosed(1, constraint.bound()).map(t -> -t).toArray();
        long[] ones = new long[slackBits()];
        Arrays.fill(ones, 1);
        int[] bits = IntStream.range(first, first + slackBits()).toArray();
        return List.of(
                Term.squared(constraint, first + 1, loads, 0, lambdas.capacity()),
                new Term(bits, ones, 1, lambdas.assignment(), BigDecimal.ZERO));
    }

    @Override
    public BigDecimal leastPenalty(long load) {
        return penalty(load, bestCount(load));
    }

    @Override
    public void setSlack(long load, long[] state) {
        int count = bestCount(load);
        for (int t = 0; t < slackBits(); t++) {
            Bits.set(state, first + t, false);
        }
        // Start from loads 0..count-1 and raise them, the highest first, until they add up.
        long rest = Math.min(load, reach(count)) - (long) count * (count - 1) / 2;
        for (int t = count - 1; t >= 0; t--) {
            long raise = Math.min(rest, slackBits() - count);
            Bits.set(state, first + t + (int) raise, true);
            rest -= raise;
        }
    }

    /** How many bits to set. More than one breaks the exactly-one rule, but can stand for a load above W. */
    private int bestCount(long load) {
        int count = 1;
        while (count < slackBits()
                && reach(count) < load
                && penalty(load, count + 1).compareTo(penalty(load, count)) < 0) {
            count++;
        }
        return count;
    }

    /** The largest sum of {@code count} different loads. Every sum from the least one up to it can be made. */
    public long reach(int count) {
        return count * constraint.bound() - (long) count * (count - 1) / 2;
    }

    private BigDecimal penalty(long load, int count) {
        BigDecimal excess = BigDecimal.valueOf(Math.max(0, load - reach(count)));
        return lambdas.capacity()
                .multiply(excess.pow(2))
                .add(lambdas.assignment()
                        .multiply(BigDecimal.valueOf(count - 1L).pow(2)));
    }
}
