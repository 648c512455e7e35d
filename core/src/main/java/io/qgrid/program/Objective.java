package io.qgrid.program;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A program's objective. Inside qgrid it is always a <em>value</em> to maximise, {@code linear . x + products}, in whole
 * units of 10^-scale. The sense and the constant apply only where a number is shown or an energy is formed. For
 * example, {@code minimise 0.5 x + 2} has the linear part (-5), scale 1 and the constant -20.
 *
 * <p>The magnitudes of all coefficients add up to at most {@link BinaryProgram#MAX_SUM}.
 *
 * @param linear one for each decision bit, of any sign
 * @param constant in the units and the sense of the value, which leaves it out
 */
public record Objective(long[] linear, Products products, int scale, Sense sense, long constant) {
    /** Summing products for many states together has a fixed cost of about this many summands. */
    private static final int MIN_SUMMANDS_TOGETHER = 1 << 14;

    public static Objective maximise(long[] linear, int scale) {
        return new Objective(linear, Products.NONE, scale, Sense.MAX, 0);
    }

    /** The value of a state's decision bits. */
    public long value(long[] state) {
        return linearValue(state) + products.sum(state);
    }

    /** The values of up to 64 states. With many products this is far quicker than taking them one by one. */
    public long[] values(List<long[]> states) {
        boolean together = products.size() * (long) states.size() > MIN_SUMMANDS_TOGETHER;
        long[] sums = together ? products.sums(Bits.byVariable(states, linear.length)) : new long[0];
        long[] values = new long[states.size()];
        for (int r = 0; r < values.length; r++) {
            values[r] = together ? linearValue(states.get(r)) + sums[r] : value(states.get(r));
        }
        return values;
    }

    private long linearValue(long[] state) {
        long sum = 0;
        for (int j = 0; j < linear.length; j++) {
            sum += linear[j] & -(state[j >>> 6] >>> j & 1);
        }
        return sum;
    }

    /** A coefficient, or a difference of values, in the user's units. */
    public BigDecimal unscale(long amount) {
        return BigDecimal.valueOf(amount, scale);
    }

    /** The user's objective at this value: in the user's units and sense, with the constant. */
    public BigDecimal inUserTerms(long value) {
        return unscale(sense.sign() * (value + constant));
    }

    /** The objective's part of the energy at this value. Energies are always minimised. */
    public BigDecimal energy(long value) {
        return unscale(-(value + constant));
    }

    /** The magnitudes of the linear coefficients and the products, scaled. */
    public LongStream magnitudes() {
        return LongStream.concat(Arrays.stream(linear), Arrays.stream(products.coefficients()))
                .map(Math::abs);
    }

    /** C, the largest of {@link #magnitudes}, in the user's units. For a knapsack it is the paper's R*. */
    public BigDecimal largestCoefficient() {
        return unscale(magnitudes().max().orElse(0));
    }

    /** The most that flipping one bit can change the objective, in the user's units. */
    public BigDecimal largestFlip() {
        long[] highest = linear.clone();
        long[] lowest = linear.clone();
        for (int k = 0; k < products.size(); k++) {
            long[] side = products.coefficients()[k] > 0 ? highest : lowest;
            side[products.first()[k]] += products.coefficients()[k];
            side[products.second()[k]] += products.coefficients()[k];
        }
        return unscale(LongStream.concat(Arrays.stream(highest), Arrays.stream(lowest))
                .map(Math::abs)
                .max()
                .orElse(0));
    }
}
