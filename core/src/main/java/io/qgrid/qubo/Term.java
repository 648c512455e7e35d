package io.qgrid.qubo;

import io.qgrid.program.Bits;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One penalty, {@code quadratic * d^2 + linear * d}, on the residual {@code d = coefficients . z - target}.
 * Variables ascend, no coefficient is 0, and |d| is below 2^53 in every state.
 */
public record Term(int[] variables, long[] coefficients, long target, BigDecimal quadratic, BigDecimal linear) {
    /** {@code lambda * (load + slack . y - target)^2}, where the slack bits y start at variable {@code first}. */
    static Term squared(Row row, int first, long[] slack, long target, BigDecimal lambda) {
        IntStream slackBits = IntStream.range(first, first + slack.length);
        return new Term(
                IntStream.concat(Arrays.stream(row.variables()), slackBits).toArray(),
                LongStream.concat(Arrays.stream(row.coefficients()), Arrays.stream(slack))
                        .toArray(),
                target,
                lambda,
                BigDecimal.ZERO);
    }

    public long residual(long[] state) {
        return Bits.dot(variables, coefficients, state) - target;
    }

    public BigDecimal penalty(long residual) {
        BigDecimal d = BigDecimal.valueOf(residual);
        return quadratic.multiply(d).add(linear).multiply(d);
    }
}
