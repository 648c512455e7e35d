package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import java.util.Arrays;

/**
 * A lower bound on the energy in a subtree. With a price u_c on each row's residual d_c, the energy splits into parts
 * that are minimised apart: {@code sum_j (u . a_j - r_j) x_j - u . b + sum_c (penalty_c(d_c) - u_c d_c)}. Any prices
 * give a true bound; subgradient steps look for good ones.
 */
final class LagrangianBound {
    /** {@code u . a_j - r_j} of each free variable: departing from its better value raises the bound by as much. */
    final double[] reducedCosts;

    private final DecisionEnergy energies;
    private final Subtree subtree;
    private final Incumbent incumbent;
    private final double[] prices;
    private final double[] direction;

    /** 1 / |a_c|^2, which makes a step the same whatever unit a row is in. */
    private final double[] rowScales;

    private final long[] state;
    private final long[] residuals;
    private double value;

    LagrangianBound(DecisionEnergy energies, Subtree subtree, Incumbent incumbent) {
        this.energies = energies;
        this.subtree = subtree;
        this.incumbent = incumbent;
        reducedCosts = new double[energies.variables];
        prices = new double[energies.rows];
        direction = new double[energies.rows];
        residuals = new long[energies.rows];
        state = Bits.zeros(energies.variables);
        rowScales = new double[energies.rows];
        for (int k = 0; k < energies.weights.length; k++) {
            rowScales[energies.rowOf[k]] += (double) energies.weights[k] * (double) energies.weights[k];
        }
        Arrays.setAll(rowScales, c -> 1 / Math.max(1, rowScales[c]));
    }

    /** The live array. */
    double[] prices() {
        return prices;
    }

    double value() {
        return value;
    }

    /**
     * Computes the bound at the present prices, and offers the state that attains it.
     *
     * @return how far the bound is from showing that the subtree holds nothing new; below 0 where it shows that
     */
    double evaluate() {
        double revenue = subtree.revenue();
        double bound = -revenue;
        double magnitude = revenue;
        System.arraycopy(subtree.ones, 0, state, 0, state.length);
        System.arraycopy(subtree.low, 0, residuals, 0, residuals.length);
        for (int place = 0; place < subtree.freeCount(); place++) {
            int j = subtree.order[place];
            double cost = -energies.revenues[j];
            for (int k = energies.starts[j]; k < energies.starts[j + 1]; k++) {
                cost += prices[energies.rowOf[k]] * (double) energies.weights[k];
            }
            reducedCosts[j] = cost;
            magnitude += energies.revenues[j];
            if (cost < 0) {
                bound += cost;
                revenue += energies.revenues[j];
                Bits.set(state, j, true);
                energies.shift(residuals, j, 1);
            }
        }
        incumbent.offer(state, revenue, residuals);

        boolean mayBeFeasible = true;
        // An infeasible state has some d_c above 0, which costs at least this much more.
        double surcharge = Double.POSITIVE_INFINITY;
        for (int c = 0; c < residuals.length; c++) {
            PenaltyCurve curve = energies.curves[c];
            long low = subtree.low[c];
            long high = subtree.high[c];
            double price = prices[c];
            long d = curve.cheapest(price, low, high);
            double penalty = curve.at(d);
            bound += penalty - price * (double) (d - low);
            magnitude += curve.magnitude(d, penalty) + 2 * Math.abs(price) * (double) (high - low);
            mayBeFeasible &= low <= 0;
            if (high > 0 && surcharge > 0) {
                long over = d > 0 ? d : curve.cheapest(price, 1, high);
                double violated = curve.at(over);
                violated -= energies.rounding * curve.magnitude(over, violated);
                surcharge = Math.min(surcharge, Math.max(0, violated - penalty - price * (double) (over - d)));
            }
            boolean blocked = curve.hinged() && price == 0 && residuals[c] < d;
            direction[c] = blocked ? 0 : (double) (residuals[c] - d);
        }
        value = bound - energies.rounding * magnitude;
        double target = incumbent.target(false) - surcharge;
        return (mayBeFeasible ? Math.max(target, incumbent.target(true)) : target) - value;
    }

    /** Moves the prices so that the bound would rise by {@code gain} if it were linear. False at the best prices. */
    boolean step(double gain) {
        double slope = 0;
        for (int c = 0; c < prices.length; c++) {
            slope += rowScales[c] * direction[c] * direction[c];
        }
        if (slope == 0) {
            return false;
        }
        for (int c = 0; c < prices.length; c++) {
            double price = prices[c] + gain / slope * rowScales[c] * direction[c];
            prices[c] = energies.curves[c].hinged() ? Math.max(0, price) : price;
        }
        return true;
    }
}
