package io.qgrid.program;

import java.util.Arrays;

/** A whole number in {@code 0..range} as bits worth 1, 2, 4, ... and a capped last one, so that no sum exceeds the range. */
public final class BinaryExpansion {
    private BinaryExpansion() {}

    public static int bits(long range) {
        return Long.SIZE - Long.numberOfLeadingZeros(range);
    }

    /** 2^t for t below M = floor(log2 range), then range + 1 - 2^M. */
    public static long[] worths(long range) {
        long[] worths = new long[bits(range)];
        Arrays.setAll(worths, t -> t < worths.length - 1 ? 1L << t : range + 1 - (1L << t));
        return worths;
    }

    /** Sets the bits from {@code first} on so that they add up to the number. */
    public static void write(long range, long number, long[] state, int first) {
        int last = bits(range) - 1;
        if (last < 0) {
            return;
        }
        boolean capped = number >= 1L << last;
        Bits.set(state, first + last, capped);
        long rest = capped ? number - (range + 1 - (1L << last)) : number;
        for (int t = 0; t < last; t++) {
            Bits.set(state, first + t, (rest >>> t & 1) != 0);
        }
    }
}
