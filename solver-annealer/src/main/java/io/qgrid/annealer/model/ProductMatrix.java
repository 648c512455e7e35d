package io.qgrid.annealer.model;

import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import java.util.Arrays;

/**
 * The objective's couplings, each listed under both of its variables. Variable j has the entries from {@code start[j]}
 * up to {@code start[j + 1]}, by ascending neighbour. Setting both bits adds {@code unit * coefficient} to the energy.
 *
 * @param coefficient whole numbers, so that the kernels' sums of them are exact
 * @param unit the objective's smallest unit
 */
public record ProductMatrix(int[] start, int[] neighbour, double[] coefficient, double unit) {
    static ProductMatrix of(int variables, Objective objective) {
        Products products = objective.products();
        int[] start = new int[variables + 1];
        for (int k = 0; k < products.size(); k++) {
            start[products.first()[k] + 1]++;
            start[products.second()[k] + 1]++;
        }
        for (int j = 0; j < variables; j++) {
            start[j + 1] += start[j];
        }
        int[] neighbour = new int[start[variables]];
        double[] coefficient = new double[neighbour.length];
        int[] next = Arrays.copyOf(start, variables);
        for (int k = 0; k < products.size(); k++) {
            int underFirst = next[products.first()[k]]++;
            int underSecond = next[products.second()[k]]++;
            neighbour[underFirst] = products.second()[k];
            neighbour[underSecond] = products.first()[k];
            // The objective is a value to maximise, and the energy is its negative.
            coefficient[underFirst] = (double) -products.coefficients()[k];
            coefficient[underSecond] = coefficient[underFirst];
        }
        return new ProductMatrix(
                start, neighbour, coefficient, objective.unscale(1).doubleValue());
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
