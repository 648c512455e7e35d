package io.qgrid.qubo;

import io.qgrid.program.Bits;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A bit y_t for each t in {@code 0..high - low}: {@code lambda * (load - low - sum t y_t)^2 + oneHotLambda * (sum y_t -
 * 1)^2}. This is the paper's equation 11 with y_0 added, without which an unused capacity would be penalised.
 */
public record OneHotSlack(Row row, int first, BigDecimal lambda, BigDecimal oneHotLambda) implements EncodedRow {
    @Override
    public int slackBits() {
        return Math.toIntExact(range() + 1);
    }

    @Override
    public List<Term> terms() {
        long[] loads = LongStream.rangeClosed(1, range()).map(t -> -t).toArray();
        long[] ones = new long[slackBits()];
        Arrays.fill(ones, 1);
        int[] bits = IntStream.range(first, first + slackBits()).toArray();
        return List.of(
                Term.squared(row, first + 1, loads, row.low(), lambda),
                new Term(bits, ones, 1, oneHotLambda, BigDecimal.ZERO));
    }

    @Override
    public BigDecimal leastPenalty(long load) {
        return penalty(load - row.low(), bestCount(load - row.low()));
    }

    @Override
    public void setSlack(long load, long[] state) {
        long above = Math.max(0, load - row.low());
        int count = bestCount(above);
        for (int t = 0; t < slackBits(); t++) {
            Bits.set(state, first + t, false);
        }
        // Start from the bits 0..count-1 and raise them, the highest first, until they add up.
        long rest = Math.min(above, reach(count)) - (long) count * (count - 1) / 2;
        for (int t = count - 1; t >= 0; t--) {
            long raise = Math.min(rest, slackBits() - count);
            Bits.set(state, first + t + (int) raise, true);
            rest -= raise;
        }
    }

    /** The largest sum of {@code count} different bits. Every sum from the least one up to it can be made. */
    public long reach(int count) {
        return count * range() - (long) count * (count - 1) / 2;
    }

    private long range() {
        return row.high() - row.low();
    }

    /** How many bits to set for {@code load - low}. More than one breaks the exactly-one rule, but can hide an overload. */
    private int bestCount(long above) {
        int count = 1;
        while (count < slackBits()
                && reach(count) < above
                && penalty(above, count + 1).compareTo(penalty(above, count)) < 0) {
            count++;
        }
        return count;
    }

    private BigDecimal penalty(long above, int count) {
        BigDecimal outside = BigDecimal.valueOf(Math.max(0, Math.max(above - reach(count), -above)));
        return lambda.multiply(outside.pow(2))
                .add(oneHotLambda.multiply(BigDecimal.valueOf(count - 1L).pow(2)));
    }
}
