package io.qgrid.annealer.walk;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A read's random numbers. Each takes one draw and no logarithm, so every machine gets the same ones quickly. */
final class WalkRandom {
    private static final int QUANTILE_BITS = 12;

    private static final double[] EXPONENTIAL_QUANTILES = IntStream.range(0, 1 << QUANTILE_BITS)
            .mapToDouble(k -> -StrictMath.log((k + 0.5) / (1 << QUANTILE_BITS)) / StrictMath.log(2))
            .toArray();

    private final SplittableRandom source;

    WalkRandom(long seed, int read) {
        source = new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong() + read).nextLong());
    }

    /** From 0 up to, but not including, the bound. */
    int below(int bound) {
        return (int) (((source.nextLong() >>> 32) * bound) >>> 32);
    }

    /** As {@link #below}, but never {@code excluded}. The bound is at least 2. */
    int other(int bound, int excluded) {
        int drawn = below(bound - 1);
        return drawn < excluded ? drawn : drawn + 1;
    }

    /** From 0 up to, but not including, 1. */
    double fraction() {
        return (source.nextLong() >>> 11) * 0x1p-53;
    }

    /** {@code -log2 u} for a uniform u. */
    double exponential() {
        return EXPONENTIAL_QUANTILES[(int) (source.nextLong() >>> (Long.SIZE - QUANTILE_BITS))];
    }
}
