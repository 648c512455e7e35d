package io.qgrid.annealer.model;

import io.qgrid.program.Neighbours;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;

/**
 * The objective's couplings, each listed under both of its variables. Variable j has the entries from {@code start[j]}
 * up to {@code start[j + 1]}, as in {@link Neighbours}. Setting both bits adds {@code unit * coefficient} to the energy.
 *
 * @param coefficient whole numbers, so that the kernels' sums of them are exact
 * @param unit the objective's smallest unit
 */
public record ProductMatrix(int[] start, int[] neighbour, double[] coefficient, double unit) {
    static ProductMatrix of(int variables, Objective objective) {
        Products products = objective.products();
        Neighbours neighbours = Neighbours.of(variables, products.first(), products.second());
        double[] coefficient = new double[neighbours.pair().length];
        for (int k = 0; k < coefficient.length; k++) {
            // The objective is a value to maximise, and the energy is its negative.
            coefficient[k] = (double) -products.coefficients()[neighbours.pair()[k]];
        }
        return new ProductMatrix(
                neighbours.start(),
                neighbours.neighbour(),
                coefficient,
                objective.unscale(1).doubleValue());
    }

    /** Two for each coupling. */
    public int entries() {
        return neighbour.length;
    }

    /** The sum of a variable's couplings. */
    public double sum(int variable) {
        double sum = 0;
        for (int k = start[variable]; k < start[variable + 1]; k++) {
            sum += coefficient[k];
        }
        return unit * sum;
    }

    /** The sum of the magnitudes of a variable's couplings. */
    public double magnitude(int variable) {
        double sum = 0;
        for (int k = start[variable]; k < start[variable + 1]; k++) {
            sum += Math.abs(coefficient[k]);
        }
        return unit * sum;
    }
}
