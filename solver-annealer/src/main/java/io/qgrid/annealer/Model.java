package io.qgrid.annealer;

/**
 * A problem as the kernels take it: {@code energy = bias . z + sum of penalties}, each on a residual {@code d = row . z
 * - target}.
 *
 * @param slices how many coupled copies of the state a read has: 1, except in quantum annealing
 * @param fitsFloats whether floats hold every residual exactly, and every energy finely enough
 */
record Model(boolean slackFree, int slices, double[] bias, Matrix matrix, Penalty[] terms, boolean fitsFloats) {
    /** Floats hold every multiple of 1/2 below this. */
    static final double FLOAT_EXACT_LIMIT = 1 << 23;

    /**
     * {@code quadratic * p^2 + linear * p}, with {@code p = max(d, floor)}; {@code struct term} in kernel.h. The
     * Metropolis kernels read only the target and the quadratic weight, and find the linear part in the bias.
     *
     * @param floor 0 where slack bits fill what the load leaves, and otherwise minus infinity
     * @param price what a unit of load earns on average
     * @param surcharge one-hot slack: k extra bits cost {@code surcharge * k^2}, and hide some of the load
     * @param extraBits the largest k worth trying
     */
    record Penalty(
            double target,
            double quadratic,
            double linear,
            double floor,
            double price,
            double surcharge,
            int extraBits) {
        double[] fields() {
            return new double[] {target, quadratic, linear, floor, price, surcharge, extraBits};
        }
    }

    /** Whether a factor leaves a float's range room for the other factors of a cost. */
    static boolean isModerate(double value) {
        return value == 0 || (Math.abs(value) > 1e-15 && Math.abs(value) < 1e15);
    }

    int variables() {
        return bias.length;
    }
}
