package io.qgrid.format.builder;

import io.qgrid.input.InputException;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the numbers of a row or an objective whole, by the least power of ten that does so. Where that would pass a
 * limit, it rounds them to as many decimals as fit, and remembers the largest change for a note.
 */
final class Scaling {
    /** Numbers multiplied by 10^scale. */
    record WholeNumbers(long[] values, int scale) {}

    /** The digits of a whole number below the limit on a sum. */
    private static final int MAX_DIGITS = 15;

    private int roundedPlaces;
    private BigDecimal largestChange = BigDecimal.ZERO;
    private String largestPlace = "";

    /** What a coefficient of this variable counts for in a sum: its lower bound and the worths of its bits. */
    static double reach(Variable variable) {
        return Math.max(1, Math.abs((double) variable.low()) + (variable.high() - variable.low()));
    }

    /** Without the decimals that no sum within the limits can hold, which are the noise of floating point. */
    static BigDecimal withoutNoise(BigDecimal number) {
        int wholeDigits = number.precision() - number.scale();
        return rounded(number, Math.max(0, Math.min(BinaryProgram.MAX_DECIMALS, MAX_DIGITS - wholeDigits)));
    }

    /** A variable's bound, rounded inward. 2.9999999999999996 counts as 3. */
    @Nullable
    BigDecimal wholeBound(Column column, @Nullable BigDecimal bound, RoundingMode inward) {
        if (bound == null) {
            return null;
        }
        BigDecimal whole = withoutNoise(bound).setScale(0, inward);
        if (whole.compareTo(bound.setScale(0, inward)) != 0) {
            remember(whole.subtract(bound).abs(), () -> "a bound of " + InputException.quote(column.name));
        }
        return whole;
    }

    Constraint constraint(Inequality row, String group, List<Variable> variables) {
        int size = row.terms.size();
        int[] indices = new int[size];
        List<BigDecimal> numbers = new ArrayList<>(size + 2);
        double[] reach = new double[size + 2];
        double span = 0;
        for (int k = 0; k < size; k++) {
            indices[k] = row.terms.variable(k);
            numbers.add(row.terms.coefficient(k));
            reach[k] = reach(variables.get(indices[k]));
            span += reach[k] * Math.abs(row.terms.coefficient(k).doubleValue());
        }
        // A huge bound that is far out of reach stands for none, and must not cost the row its decimals.
        double far = Math.max(2 * span, 1e9);
        BigDecimal low = row.low == null || row.low.doubleValue() < -far ? null : row.low;
        BigDecimal high = row.high == null || row.high.doubleValue() > far ? null : row.high;
        numbers.add(low == null ? BigDecimal.ZERO : low);
        numbers.add(high == null ? BigDecimal.ZERO : high);
        reach[size] = 1;
        reach[size + 1] = 1;
        WholeNumbers whole = whole(numbers, reach, row::place);
        long[] values = whole.values();
        for (int k = 0; k < size; k++) {
            if (values[k] == 0) {
                throw new InputException(row.place() + " would lose its coefficient " + brief(numbers.get(k)) + " of "
                        + InputException.quote(variables.get(indices[k]).name()) + " when rounded to fit "
                        + BinaryProgram.MAX_DECIMALS
                        + " decimals and a sum of 10^15; remove the term, or rescale the row");
            }
        }
        return new Constraint(
                row.name,
                group,
                indices,
                Arrays.copyOf(values, size),
                whole.scale(),
                low == null ? null : values[size],
                high == null ? null : values[size + 1]);
    }

    /** The sum of {@code |value| * reach} stays within the limit. Every reach is at least 1. */
    WholeNumbers whole(List<BigDecimal> numbers, double[] reach, Supplier<String> place) {
        int decimals = numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        for (int scale = Math.max(0, Math.min(decimals, BinaryProgram.MAX_DECIMALS)); scale >= 0; scale--) {
            long[] values = fit(numbers, reach, scale);
            if (values != null) {
                BigDecimal change = BigDecimal.ZERO;
                for (int k = 0; scale < decimals && k < values.length; k++) {
                    change = change.max(BigDecimal.valueOf(values[k], scale)
                            .subtract(numbers.get(k))
                            .abs());
                }
                remember(change, place);
                return withoutTrailingZeros(values, scale);
            }
        }
        throw new InputException(
                place.get()
                        + " has numbers that add up to more than the limit of 10^15; use a coarser unit, or tighten the variables' bounds");
    }

    Optional<String> note() {
        if (roundedPlaces == 0) {
            return Optional.empty();
        }
        return Optional.of("rounded numbers to fit " + BinaryProgram.MAX_DECIMALS + " decimals and a sum of 10^15"
                + (roundedPlaces > 1 ? " in " + roundedPlaces + " places" : "") + ", by at most " + brief(largestChange)
                + " (" + largestPlace + ")");
    }

    private void remember(BigDecimal change, Supplier<String> place) {
        roundedPlaces += change.signum();
        if (change.compareTo(largestChange) > 0) {
            largestChange = change;
            largestPlace = place.get();
        }
    }

    /** Null where the sum passes the limit. Below the limit, doubles hold whole numbers exactly. */
    private static long @Nullable [] fit(List<BigDecimal> numbers, double[] reach, int scale) {
        long[] values = new long[numbers.size()];
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            BigDecimal value = rounded(numbers.get(k), scale).movePointRight(scale);
            sum += Math.abs(value.doubleValue()) * reach[k];
            if (sum > BinaryProgram.MAX_SUM) {
                return null;
            }
            values[k] = value.longValue();
        }
        return values;
    }

    private static WholeNumbers withoutTrailingZeros(long[] values, int scale) {
        int least = scale;
        for (; least > 0 && Arrays.stream(values).allMatch(value -> value % 10 == 0); least--) {
            Arrays.setAll(values, k -> values[k] / 10);
        }
        return new WholeNumbers(values, least);
    }

    private static BigDecimal rounded(BigDecimal number, int decimals) {
        return number.scale() > decimals ? number.setScale(decimals, RoundingMode.HALF_EVEN) : number;
    }

    private static String brief(BigDecimal number) {
        return number.round(new MathContext(2, RoundingMode.UP))
                .stripTrailingZeros()
                .toString()
                .replace('E', 'e');
    }
}
