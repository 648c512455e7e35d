package io.qgrid.program;

/**
 * The quadratic part of an objective: the sum over k of {@code coefficients[k] * x[first[k]] * x[second[k]]}. The pairs
 * are distinct and sorted, {@code first[k] < second[k]}, and no coefficient is 0.
 */
public record Products(int[] first, int[] second, long[] coefficients) {
    public static final Products NONE = new Products(new int[0], new int[0], new long[0]);

    private static final int BYTE_VALUES = 1 << Byte.SIZE;

    public int size() {
        return coefficients.length;
    }

    long sum(long[] state) {
        long sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] & -(state[first[k] >>> 6] >>> first[k] & state[second[k] >>> 6] >>> second[k] & 1);
        }
        return sum;
    }

    /**
     * The sums of 64 states, given as {@link Bits#byVariable}. Each byte of a pair's word says which of eight states
     * have both bits, so the coefficients are first added up by the value of each byte.
     */
    long[] sums(long[] byVariable) {
        long[] byByte = new long[Long.BYTES * BYTE_VALUES];
        for (int k = 0; k < coefficients.length; k++) {
            long both = byVariable[first[k]] & byVariable[second[k]];
            for (int b = 0; b < Long.BYTES; b++) {
                byByte[b * BYTE_VALUES + ((int) (both >>> (b * Byte.SIZE)) & 0xff)] += coefficients[k];
            }
        }
        long[] sums = new long[Long.SIZE];
        for (int r = 0; r < sums.length; r++) {
            for (int value = 0; value < BYTE_VALUES; value++) {
                sums[r] += byByte[(r / Byte.SIZE) * BYTE_VALUES + value] * ((value >> (r % Byte.SIZE)) & 1);
            }
        }
        return sums;
    }
}
