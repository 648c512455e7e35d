package io.qgrid.instance;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One row of {@code A x <= b}, in scaled integers. Variables ascend, and those of weight 0 are left out.
 *
 * @param bound the row's right-hand side
 */
public record Constraint(Kind kind, int[] variables, long[] weights, long bound) {
    /** Decides which of the two penalties applies. */
    public enum Kind {
        CAPACITY,
        /** An item goes into at most one knapsack. */
        ASSIGNMENT
    }

    /** A capacity row in which item {@code i} is variable {@code first + i * stride}. */
    static Constraint capacity(long[] weights, long capacity, int first, int stride) {
        int[] items =
                IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
        return new Constraint(
                Kind.CAPACITY,
                Arrays.stream(items).map(i -> first + i * stride).toArray(),
                Arrays.stream(items).mapToLong(i -> weights[i]).toArray(),
                capacity);
    }

    public long load(long[] state) {
        return Bits.dot(variables, weights, state);
    }
}
