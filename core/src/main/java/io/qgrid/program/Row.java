package io.qgrid.program;

import java.util.Arrays;

/**
 * One constraint, {@code low <= load <= high} with {@code load = coefficients . x}, in scaled whole numbers. Variables
 * ascend, and no coefficient is 0. Slack covers exactly {@code 0..high - low}, so a side that does not bind is given as
 * the load that the row can reach there: {@code 3x - 2y <= 1} has low -2.
 *
 * @param group the rows of one group share a penalty
 * @param atMostOne whether encodings may use pair products in place of slack. Every coefficient is then 1 or -1, and
 *     the row allows only the least load and the next, or the greatest and the next: {@code x + y + z <= 1}, or {@code x - y <= 0}
 */
public record Row(
        String group, int[] variables, long[] coefficients, long low, long high, Slack slack, boolean atMostOne) {
    /** What a row's slack bits stand for. */
    public enum Slack {
        /** {@code load - low}, as in the paper's capacity rows. */
        MIRRORS_LOAD,
        /** {@code high - load}, as in the paper's assignment rows. */
        FILLS_TO_HIGH,
        /** The row is an equality. */
        NONE
    }

    public long load(long[] state) {
        return Bits.dot(variables, coefficients, state);
    }

    /** How far a load lies outside the bounds; 0 within them. */
    public long violation(long load) {
        return Math.max(0, Math.max(load - high, low - load));
    }

    /** Whether some state's load is below {@link #low}. */
    public boolean hasLowSide() {
        return low > leastLoad();
    }

    /** The least load of any state. */
    public long leastLoad() {
        return Arrays.stream(coefficients).filter(a -> a < 0).sum();
    }

    public long greatestLoad() {
        return Arrays.stream(coefficients).filter(a -> a > 0).sum();
    }
}
