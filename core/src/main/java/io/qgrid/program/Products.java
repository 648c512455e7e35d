package io.qgrid.program;

/**
 * The quadratic part of an objective: the sum over k of {@code coefficients[k] * x[first[k]] * x[second[k]]}. The pairs
 * are distinct and sorted, {@code first[k] < second[k]}, and no coefficient is 0.
 */
public record Products(int[] first, int[] second, long[] coefficients) {
    public static final Products NONE = new Products(new int[0], new int[0], new long[0]);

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
}
