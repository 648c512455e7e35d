package io.qgrid.annealer.model;

/**
 * A problem as the kernels take it: {@code energy = bias . z + products + sum of penalties}. Each penalty is on a
 * residual {@code d = row . z - target}.
 *
 * @param decisions how many of the variables are decision bits; slack bits follow them
 * @param slices how many coupled copies of the state a read has: 1, except in quantum annealing
 * @param fitsFloats whether floats hold every residual exactly, and every energy finely enough
 */
public record AnnealingModel(
        boolean slackFree,
        int slices,
        int decisions,
        double[] bias,
        ProductMatrix products,
        TermMatrix matrix,
        AnnealingTerm[] terms,
        boolean fitsFloats) {
    /** Floats hold every multiple of 1/2 below this. */
    static final double FLOAT_EXACT_LIMIT = 1 << 23;

    /** Whether a factor leaves a float's range room for the other factors of a cost. */
    public static boolean isModerate(double value) {
        return value == 0 || (Math.abs(value) > 1e-15 && Math.abs(value) < 1e15);
    }

    public int variables() {
        return bias.length;
    }
}
