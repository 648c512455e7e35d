package io.qgrid.classical.cpsat;

import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.Row;
import java.math.BigInteger;

/**
 * A cost of {@code weight * v} or {@code weight * v^2}, where v is how far a row's load lies outside its bounds.
 *
 * @param weight 0 or more, in the objective's scaled units
 */
public record ViolationCost(Row row, Fraction weight, boolean squared) {
    long violation(long[] state) {
        return row.violation(row.load(state));
    }

    /** What the weight multiplies: the violation or its square. */
    BigInteger amount(long violation) {
        return BigInteger.valueOf(violation).pow(squared ? 2 : 1);
    }

    /** The greatest violation that some state has and that costs no more than {@code affordable}. */
    long greatestViolation(Fraction affordable) {
        BigInteger amount = affordable.over(weight).floor();
        long reachable = Math.max(row.violation(row.leastLoad()), row.violation(row.greatestLoad()));
        return (squared ? amount.sqrt() : amount)
                .min(BigInteger.valueOf(reachable))
                .longValueExact();
    }
}
