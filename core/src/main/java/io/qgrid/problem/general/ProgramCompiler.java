package io.qgrid.problem.general;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;

import io.qgrid.input.InputException;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Writes one model's constraints and objective over decision bits, in exact arithmetic. */
final class ProgramCompiler {
    /** Bounds the memory that a few integers with wide bounds could otherwise take. */
    private static final long MAX_ENTRIES = 20_000_000;

    private final BitLayout layout;
    private long entries;

    ProgramCompiler(BitLayout layout) {
        this.layout = layout;
    }

    /** With its bounds tightened to what it can reach. Empty where no choice breaks it. */
    Optional<Row> row(Constraint constraint) {
        return exactly("the constraint " + InputException.quote(constraint.name()), constraint.scale(), () -> {
            int[] variables = constraint.variables();
            require(variables.length == constraint.coefficients().length, "a coefficient for each variable");
            int count = 0;
            for (int k = 0; k < variables.length; k++) {
                require(
                        (k == 0 || variables[k - 1] < variables[k])
                                && constraint.coefficients()[k] != 0,
                        "ascending variables and no zero");
                count += bitsOf(variables[k]);
            }
            reserve(count);
            int[] bits = new int[count];
            long[] coefficients = new long[count];
            long shift = 0;
            for (int k = 0, at = 0; k < variables.length; k++) {
                long coefficient = constraint.coefficients()[k];
                shift = addExact(shift, multiplyExact(coefficient, layout.low(variables[k])));
                for (int bit = layout.firstBit(variables[k]); bit < layout.firstBit(variables[k] + 1); bit++) {
                    bits[at] = bit;
                    coefficients[at++] = multiplyExact(coefficient, layout.worth(bit));
                }
            }
            checkSum(Arrays.stream(coefficients));
            Long low = constraint.low();
            Long high = constraint.high();
            return tightened(
                    constraint.group(),
                    bits,
                    coefficients,
                    low == null ? Long.MIN_VALUE : Math.subtractExact(low, shift),
                    high == null ? Long.MAX_VALUE : Math.subtractExact(high, shift));
        });
    }

    private static Optional<Row> tightened(
            String group, int[] bits, long[] coefficients, long givenLow, long givenHigh) {
        require(givenLow <= givenHigh, "a lower bound that is not above its upper one");
        long least = Arrays.stream(coefficients).filter(a -> a < 0).sum();
        long greatest = Arrays.stream(coefficients).filter(a -> a > 0).sum();
        if (givenLow <= least && givenHigh >= greatest) {
            return Optional.empty();
        }
        // A row that no choice satisfies becomes an equality at the bound that it cannot reach.
        long low = Math.max(givenLow, Math.min(least, givenHigh));
        long high = Math.min(givenHigh, Math.max(greatest, givenLow));
        checkSum(LongStream.of(low));
        boolean atMostOne = high - low == 1
                && (low == least || high == greatest)
                && Arrays.stream(coefficients).allMatch(a -> Math.abs(a) == 1);
        return Optional.of(new Row(
                group,
                bits,
                coefficients,
                low,
                high,
                low == high ? Row.Slack.NONE : Row.Slack.MIRRORS_LOAD,
                atMostOne));
    }

    Objective objective(Polynomial polynomial, Sense sense) {
        return exactly("the objective", polynomial.scale(), () -> {
            int pairs = polynomial.products().length;
            require(
                    polynomial.linear().length == layout.variables()
                            && polynomial.first().length == pairs
                            && polynomial.second().length == pairs,
                    "a coefficient for each variable and pair");
            long[] linear = new long[layout.bits()];
            long constant = multiplyExact(sense.sign(), polynomial.constant());
            for (int v = 0; v < layout.variables(); v++) {
                constant = addExact(
                        constant,
                        addLinear(
                                linear,
                                v,
                                multiplyExact(sense.sign(), polynomial.linear()[v])));
            }
            ProductSums products = new ProductSums();
            for (int k = 0; k < pairs; k++) {
                long coefficient = multiplyExact(sense.sign(), polynomial.products()[k]);
                constant = addExact(
                        constant,
                        addProduct(
                                linear,
                                products,
                                polynomial.first()[k],
                                polynomial.second()[k],
                                coefficient));
            }
            Objective objective =
                    new Objective(linear, products.sorted(layout.bits()), polynomial.scale(), sense, constant);
            checkSum(objective.magnitudes());
            checkSum(LongStream.of(constant));
            return objective;
        });
    }

    /** Adds the bits' part of {@code coefficient * variable}, and returns its constant part. */
    private long addLinear(long[] linear, int variable, long coefficient) {
        for (int bit = layout.firstBit(variable); bit < layout.firstBit(variable + 1); bit++) {
            linear[bit] = addExact(linear[bit], multiplyExact(coefficient, layout.worth(bit)));
        }
        return multiplyExact(coefficient, layout.low(variable));
    }

    /** As {@link #addLinear}, for {@code coefficient * (low_u + bits_u) * (low_v + bits_v)}. A bit's square is the bit. */
    private long addProduct(long[] linear, ProductSums products, int u, int v, long coefficient) {
        reserve((long) bitsOf(u) * bitsOf(v));
        for (int i = layout.firstBit(u); i < layout.firstBit(u + 1); i++) {
            for (int j = layout.firstBit(v); j < layout.firstBit(v + 1); j++) {
                long product = multiplyExact(multiplyExact(coefficient, layout.worth(i)), layout.worth(j));
                if (i == j) {
                    linear[i] = addExact(linear[i], product);
                } else {
                    products.add(i, j, product);
                }
            }
        }
        // Both calls return the product of the two lows, which counts once.
        addLinear(linear, u, multiplyExact(coefficient, layout.low(v)));
        return addLinear(linear, v, multiplyExact(coefficient, layout.low(u)));
    }

    private int bitsOf(int variable) {
        require(variable >= 0 && variable < layout.variables(), "only the model's variables");
        return layout.firstBit(variable + 1) - layout.firstBit(variable);
    }

    private void reserve(long more) {
        entries += more;
        if (entries > MAX_ENTRIES) {
            throw new InputException("with its integers as bits, the model passes the limit of " + MAX_ENTRIES
                    + " non-zeros here; tighten their bounds");
        }
    }

    private static void checkSum(LongStream numbers) {
        if (numbers.map(Math::absExact).reduce(0, Math::addExact) > BinaryProgram.MAX_SUM) {
            throw new ArithmeticException();
        }
    }

    private static void require(boolean holds, String what) {
        if (!holds) {
            throw new InputException("it must have " + what);
        }
    }

    private static <T> T exactly(String place, int scale, Supplier<T> compilation) {
        return InputException.at(place, () -> {
            require(
                    scale >= 0 && scale <= BinaryProgram.MAX_DECIMALS,
                    "at most " + BinaryProgram.MAX_DECIMALS + " decimal places");
            try {
                return compilation.get();
            } catch (ArithmeticException e) {
                throw new InputException("its numbers add up to more than the limit of 10^15"
                        + (scale > 0 ? " once multiplied by 10^" + scale + " to make them whole" : "")
                        + "; round them, use a coarser unit, or tighten the variables' bounds");
            }
        });
    }
}
