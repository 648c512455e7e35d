package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import io.qgrid.program.Products;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The states that agree with the variables fixed so far. Fixings are undone in reverse order. */
final class Subtree {
    /** The first {@link #freeCount} are free. The rest are fixed, the latest first. */
    final int[] order;

    /** The objective's products. The first {@link #openCount} are open: both of their variables are free. */
    final int[] productOrder;

    /** The variables fixed at 1. */
    final long[] ones;

    /** What setting a free variable adds to the value, given those fixed at 1, in the units of the energy. */
    final double[] gains;

    /** Each row's residual with no free variable set, and the least and the greatest that it can still have. */
    final long[] fixed;

    final long[] low;
    final long[] high;

    private final DecisionEnergy energies;
    private final long[] exactGains;

    /** These three are kept for each number of free variables, so that undoing leaves no rounding behind. */
    private final double[] values;

    private final double[] magnitudes;
    private final int[] openCounts;

    private int freeCount;

    Subtree(DecisionEnergy energies) {
        this.energies = energies;
        freeCount = energies.variables;
        order = IntStream.range(0, freeCount).toArray();
        productOrder = IntStream.range(0, energies.objective.products().size()).toArray();
        ones = Bits.zeros(freeCount);
        exactGains = energies.objective.linear().clone();
        gains = Arrays.stream(exactGains)
                .mapToDouble(gain -> energies.unit * (double) gain)
                .toArray();
        values = new double[freeCount + 1];
        magnitudes = new double[freeCount + 1];
        openCounts = new int[freeCount + 1];
        openCounts[freeCount] = productOrder.length;
        fixed = energies.emptyResiduals();
        low = fixed.clone();
        high = fixed.clone();
        for (int k = 0; k < energies.coefficients.length; k++) {
            long[] side = energies.coefficients[k] > 0 ? high : low;
            side[energies.rowOf[k]] += energies.coefficients[k];
        }
    }

    int freeCount() {
        return freeCount;
    }

    int openCount() {
        return openCounts[freeCount];
    }

    /** The value with no free variable set, in the units of the energy. */
    double value() {
        return values[freeCount];
    }

    /** The sum of the magnitudes of the numbers that add up to {@link #value}. */
    double magnitude() {
        return magnitudes[freeCount];
    }

    /** Fixes the variable at a place in {@link #order}, and moves the last free one there. */
    void fix(int place, boolean isSet) {
        int variable = order[place];
        int stillOpen = closeProducts(variable);
        freeCount--;
        order[place] = order[freeCount];
        order[freeCount] = variable;
        double gain = isSet ? gains[variable] : 0;
        values[freeCount] = values[freeCount + 1] + gain;
        magnitudes[freeCount] = magnitudes[freeCount + 1] + Math.abs(gain);
        openCounts[freeCount] = stillOpen;
        Bits.set(ones, variable, isSet);
        apply(variable, isSet, 1);
    }

    /** Undoes fixings until {@code count} variables are free. The last one freed is then the last free one. */
    void freeUntil(int count) {
        for (; freeCount < count; freeCount++) {
            int variable = order[freeCount];
            apply(variable, Bits.get(ones, variable), -1);
            Bits.set(ones, variable, false);
        }
    }

    /** Brings the residuals and the gains in line with a fixing, or with a sign of -1 undoes that. */
    private void apply(int variable, boolean isSet, int sign) {
        for (int k = energies.starts[variable]; k < energies.starts[variable + 1]; k++) {
            long coefficient = energies.coefficients[k];
            long taken = isSet ? coefficient : 0;
            int r = energies.rowOf[k];
            fixed[r] += sign * taken;
            low[r] += sign * (taken - Math.min(0, coefficient));
            high[r] += sign * (taken - Math.max(0, coefficient));
        }
        for (int k = energies.productStarts[variable]; isSet && k < energies.productStarts[variable + 1]; k++) {
            int partner = energies.partners[k];
            exactGains[partner] += sign * energies.productCoefficients[k];
            gains[partner] = energies.unit * (double) exactGains[partner];
        }
    }

    /** Moves a variable's open products behind the others, and returns the number of those. */
    private int closeProducts(int variable) {
        Products products = energies.objective.products();
        int open = openCount();
        for (int place = open - 1; place >= 0; place--) {
            int k = productOrder[place];
            if (products.first()[k] == variable || products.second()[k] == variable) {
                productOrder[place] = productOrder[--open];
                productOrder[open] = k;
            }
        }
        return open;
    }
}
