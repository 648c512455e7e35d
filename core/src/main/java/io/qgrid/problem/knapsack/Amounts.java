package io.qgrid.problem.knapsack;

import static io.qgrid.program.BinaryProgram.MAX_DECIMALS;
import static io.qgrid.program.BinaryProgram.MAX_SUM;

import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.List;

/**
 * Non-negative decimals that share a unit, held as whole numbers: value = scaled / 10^scale.
 *
 * <p>Their sum is at most {@code BinaryProgram.MAX_SUM}.
 */
public record Amounts(long[] scaled, int scale) {

    public Amounts {
        long sum = 0;
        for (long amount : scaled) {
            if (amount < 0) {
                throw negative(BigDecimal.valueOf(amount, scale));
            }
            if (amount > MAX_SUM - sum) {
                throw tooLarge(scale);
            }
            sum += amount;
        }
    }

    /** Scales by the least power of ten that makes every value whole. */
    public static Amounts of(List<BigDecimal> values) {
        int scale = 0;
        for (BigDecimal value : values) {
            scale = Math.max(
                    scale,
                    value.scale() <= scale ? 0 : value.stripTrailingZeros().scale());
            if (scale > MAX_DECIMALS) {
                throw new InputException(
                        value + " has more decimal places than the limit of " + MAX_DECIMALS + "; round it");
            }
        }
        BigDecimal largest = BigDecimal.valueOf(MAX_SUM, scale);
        long[] scaled = new long[values.size()];
        for (int i = 0; i < scaled.length; i++) {
            BigDecimal value = values.get(i);
            if (value.signum() < 0) {
                throw negative(value);
            }
            if (value.compareTo(largest) > 0) {
                throw tooLarge(scale);
            }
            scaled[i] = value.movePointRight(scale).longValueExact();
        }
        return new Amounts(scaled, scale);
    }

    public int size() {
        return scaled.length;
    }

    /** A scaled amount, or a sum of them, in the user's units. */
    public BigDecimal unscale(long amount) {
        return BigDecimal.valueOf(amount, scale);
    }

    private static InputException negative(BigDecimal value) {
        return new InputException(value + " is negative; revenues, weights and capacities must be 0 or more");
    }

    private static InputException tooLarge(int scale) {
        return new InputException("the numbers add up to more than the limit of 10^15"
                + (scale > 0 ? " once multiplied by 10^" + scale + " to make them whole" : "")
                + "; use a coarser unit");
    }
}
