package io.qgrid.annealer.kernel;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.ProductMatrix;
import io.qgrid.program.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The twin of metropolis.c and couplings.c, which give the formulas. */
final class MetropolisTwin extends KernelTwin {
    /** For each slice and variable, the change that a flip makes: +1 or -1. */
    private final byte[][] direction;

    private final double[][] residual;

    /** What costs and temperatures are divided by. */
    private final double unit;

    /** Whether a bias is added to the couplings exactly, before their sum is rounded. */
    private final boolean hasWholeBias;

    MetropolisTwin(AnnealingModel model, boolean wide, RandomStream random, long @Nullable [] initialState) {
        super(model, wide, random);
        boolean hasCouplings = model.products().entries() > 0;
        unit = hasCouplings ? model.products().unit() : 1;
        hasWholeBias = hasCouplings && model.terms().length == 0;
        direction = new byte[model.slices()][model.variables()];
        residual = new double[model.slices()][model.terms().length];
        for (int slice = 0; slice < model.slices(); slice++) {
            Arrays.setAll(residual[slice], c -> -model.terms()[c].target());
            for (int j = 0; j < model.variables(); j++) {
                direction[slice][j] = random.nextSign();
                if (initialState != null) {
                    direction[slice][j] = (byte) (Bits.get(initialState, j) ? -1 : 1);
                }
                shift(residual[slice], j, direction[slice][j] < 0 ? 1 : 0);
            }
        }
    }

    @Override
    void sweep(double temperature, double coupling) {
        for (int slice = 0; slice < direction.length; slice++) {
            for (int j = 0; j < model.variables(); j++) {
                int s = direction[slice][j];
                if (accepts(costInUnits(slice, j, coupling / unit), temperature / unit)) {
                    direction[slice][j] = (byte) -s;
                    shift(residual[slice], j, s);
                }
            }
        }
    }

    @Override
    long[] sample() {
        return bits(direction[0]);
    }

    /** The change of energy if variable j flips, in a model of one slice. */
    double flipCost(int j) {
        return unit * costInUnits(0, j, 0);
    }

    /** {@code coupling} ties neighbouring slices. */
    private double costInUnits(int slice, int j, double coupling) {
        int slices = direction.length;
        int s = direction[slice][j];
        double field = couplingsToSetBits(j, direction[slice]);
        double bias = model.bias()[j] / unit;
        double cost = s * round(hasWholeBias ? field + Math.rint(bias) : round(field) + round(bias));
        if (slices > 1) {
            int beside = direction[(slice + slices - 1) % slices][j] + direction[(slice + 1) % slices][j];
            cost = round(s * round(coupling) * beside + cost);
        }
        return plusPenalties(cost, j, s, residual[slice]);
    }

    private double couplingsToSetBits(int j, byte[] state) {
        ProductMatrix products = model.products();
        double sum = 0;
        for (int k = products.start()[j]; k < products.start()[j + 1]; k++) {
            sum += state[products.neighbour()[k]] < 0 ? products.coefficient()[k] : 0;
        }
        return sum;
    }

    /**
     * Adds what the flip costs in the variable's terms. Consecutive terms of equal weight are summed in doubles at
     * either precision, because floats are chosen only where those sums are exact.
     */
    private double plusPenalties(double start, int j, int s, double[] d) {
        int[] term = matrix.columnTerm();
        int end = matrix.columnStart()[j + 1];
        double cost = start;
        for (int k = matrix.columnStart()[j]; k < end; ) {
            double weight = model.terms()[term[k]].quadratic();
            double sum = 0;
            double norm = 0;
            for (; k < end && model.terms()[term[k]].quadratic() == weight; k++) {
                double a = matrix.columnCoefficient()[k];
                sum += a * d[term[k]];
                norm += a * a;
            }
            cost = round(cost + round(round(2 * weight / unit) * (s * sum + norm / 2)));
        }
        return cost;
    }

    private void shift(double[] d, int j, int change) {
        for (int k = matrix.columnStart()[j]; k < matrix.columnStart()[j + 1]; k++) {
            d[matrix.columnTerm()[k]] += change * matrix.columnCoefficient()[k];
        }
    }
}
