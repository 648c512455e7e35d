package io.qgrid.annealer.model;

/**
 * The penalty {@code quadratic * p^2 + linear * p} on a residual d, with {@code p = max(d, floor)}. It is {@code struct
 * term} in kernel.h. The Metropolis kernels read only the target and the quadratic weight, and find the linear part in
 * the bias; the other fields are for slack-free.
 *
 * @param floor 0 where slack bits make up for a load below the target, and otherwise minus infinity
 * @param price the objective's value per unit of the row's load, on average
 * @param surcharge for one-hot slack: setting k bits too many costs {@code surcharge * k^2}, but lowers the residual
 * @param extraBits the largest such k that is worth trying
 */
public record AnnealingTerm(
        double target, double quadratic, double linear, double floor, double price, double surcharge, int extraBits) {
    /** In the order of {@code struct term}. */
    public double[] fields() {
        return new double[] {target, quadratic, linear, floor, price, surcharge, extraBits};
    }
}
