package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import io.qgrid.program.Products;
import java.util.Arrays;

/**
 * A lower bound on the energy in a subtree. With a price u_r on each row's residual d_r, the energy splits into parts
 * that are minimised apart: {@code sum_j (u . a_j - gain_j) x_j - u . high + sum_r (penalty_r(d_r) - u_r d_r)}.
 *
 * <p>A coupling {@code c x y} has a price t from 0 to |c| too, which puts a linear function below it:
 * {@code t (x + y - 1)} where c is positive, and {@code -t x - (|c| - t) y} where it is negative.
 *
 * <p>Any prices give a true bound; subgradient steps look for good ones.
 */
final class LagrangianBound {
    /** Each free variable's coefficient in the bound. Departing from its better value raises the bound by as much. */
    final double[] reducedCosts;

    /** For each free variable, the magnitudes of its couplings to other free ones. */
    final double[] openCouplings;

    private final DecisionEnergy energies;
    private final Subtree subtree;
    private final Incumbent incumbent;
    private final Products products;
    private final double[] couplings;

    /** The couplings' part of the reduced costs. */
    private final double[] couplingCosts;

    /** The rows' come first, and then the couplings'. */
    private final double[] prices;

    private final double[] direction;

    /** 1 / |a_r|^2, which makes a step the same whatever unit a row is in. */
    private final double[] rowScales;

    private final long[] state;
    private final long[] residuals;
    private double value;

    /** The sum of the magnitudes of the numbers that add up to {@link #value}, from which its rounding error follows. */
    private double magnitude;

    LagrangianBound(DecisionEnergy energies, Subtree subtree, Incumbent incumbent) {
        this.energies = energies;
        this.subtree = subtree;
        this.incumbent = incumbent;
        products = energies.objective.products();
        couplings = Arrays.stream(products.coefficients())
                .mapToDouble(c -> -energies.unit * (double) c)
                .toArray();
        reducedCosts = new double[energies.variables];
        openCouplings = new double[energies.variables];
        couplingCosts = new double[energies.variables];
        prices = new double[energies.rows + couplings.length];
        for (int k = 0; k < couplings.length; k++) {
            prices[energies.rows + k] = Math.abs(couplings[k]) / 2;
        }
        direction = new double[prices.length];
        residuals = new long[energies.rows];
        state = Bits.zeros(energies.variables);
        rowScales = new double[energies.rows];
        for (int k = 0; k < energies.coefficients.length; k++) {
            rowScales[energies.rowOf[k]] += (double) energies.coefficients[k] * (double) energies.coefficients[k];
        }
        Arrays.setAll(rowScales, r -> 1 / Math.max(1, rowScales[r]));
    }

    /** The array itself, through which a caller may change them. */
    double[] prices() {
        return prices;
    }

    double value() {
        return value;
    }

    /**
     * Computes the bound at the present prices, and offers the state that attains it to the incumbent.
     *
     * @return the room: how far the bound must still rise to rule the subtree out. Below 0 it is ruled out
     */
    double evaluate() {
        value = -subtree.value();
        magnitude = subtree.magnitude();
        if (couplings.length > 0) {
            priceCouplings();
        }
        double stateValue = chooseVariables();
        incumbent.offer(state, stateValue + directCouplings(), magnitude, residuals);
        double target = chooseResiduals();
        value -= energies.rounding * magnitude;
        return target - value;
    }

    /** Moves the prices so that the bound would rise by {@code gain} if it were linear. False at the best prices. */
    boolean step(double gain) {
        double slope = 0;
        for (int r = 0; r < energies.rows; r++) {
            slope += rowScales[r] * direction[r] * direction[r];
        }
        for (int place = 0; place < subtree.openCount(); place++) {
            slope += Math.abs(direction[energies.rows + subtree.productOrder[place]]) / 2;
        }
        if (slope == 0) {
            return false;
        }
        for (int r = 0; r < energies.rows; r++) {
            double price = prices[r] + gain / slope * rowScales[r] * direction[r];
            if (energies.curves[r].isHinged()) {
                // A price pays only against a side of the row that can still be broken.
                price = subtree.low[r] >= -energies.widths[r]
                        ? Math.max(0, price)
                        : subtree.high[r] <= 0 ? Math.min(0, price) : price;
            }
            prices[r] = price;
        }
        for (int place = 0; place < subtree.openCount(); place++) {
            int k = subtree.productOrder[place];
            double price = prices[energies.rows + k] + gain / slope / 2 * direction[energies.rows + k];
            prices[energies.rows + k] = Math.max(0, Math.min(Math.abs(couplings[k]), price));
        }
        return true;
    }

    private void priceCouplings() {
        Arrays.fill(couplingCosts, 0);
        Arrays.fill(openCouplings, 0);
        for (int place = 0; place < subtree.openCount(); place++) {
            int k = subtree.productOrder[place];
            double price = prices[energies.rows + k];
            double size = Math.abs(couplings[k]);
            boolean isPositive = couplings[k] > 0;
            value -= isPositive ? price : 0;
            magnitude += 3 * size;
            couplingCosts[products.first()[k]] += isPositive ? price : -price;
            couplingCosts[products.second()[k]] += isPositive ? price : price - size;
            openCouplings[products.first()[k]] += size;
            openCouplings[products.second()[k]] += size;
        }
    }

    /** Sets the free variables whose reduced cost is negative. Returns the state's value without the open products. */
    private double chooseVariables() {
        double stateValue = subtree.value();
        System.arraycopy(subtree.ones, 0, state, 0, state.length);
        System.arraycopy(subtree.fixed, 0, residuals, 0, residuals.length);
        for (int place = 0; place < subtree.freeCount(); place++) {
            int j = subtree.order[place];
            double cost = couplingCosts[j] - subtree.gains[j];
            for (int k = energies.starts[j]; k < energies.starts[j + 1]; k++) {
                cost += prices[energies.rowOf[k]] * (double) energies.coefficients[k];
            }
            reducedCosts[j] = cost;
            magnitude += Math.abs(subtree.gains[j]);
            if (cost < 0) {
                value += cost;
                stateValue += subtree.gains[j];
                Bits.set(state, j, true);
                energies.shift(residuals, j, 1);
            }
        }
        return stateValue;
    }

    /** Finds the way in which each open coupling's price should move. Returns what they add to the state's value. */
    private double directCouplings() {
        double sum = 0;
        for (int place = 0; place < subtree.openCount(); place++) {
            int k = subtree.productOrder[place];
            int x = Bits.get(state, products.first()[k]) ? 1 : 0;
            int y = Bits.get(state, products.second()[k]) ? 1 : 0;
            sum -= couplings[k] * (x * y);
            int way = couplings[k] > 0 ? x + y - 1 : y - x;
            boolean isAtLimit = prices[energies.rows + k] == (way < 0 ? 0 : Math.abs(couplings[k]));
            direction[energies.rows + k] = isAtLimit ? 0 : way;
        }
        return sum;
    }

    /** Adds each row's part to the bound. Returns the bound above which the subtree holds no state of interest. */
    private double chooseResiduals() {
        boolean mayBeFeasible = true;
        // An infeasible state breaks some row, which raises the bound by at least this much.
        double surcharge = Double.POSITIVE_INFINITY;
        for (int r = 0; r < residuals.length; r++) {
            PenaltyCurve curve = energies.curves[r];
            long low = subtree.low[r];
            long high = subtree.high[r];
            long floor = -energies.widths[r];
            double price = prices[r];
            long d = curve.cheapest(price, low, high);
            double penalty = curve.at(d);
            value += penalty - price * (double) (d - subtree.fixed[r]);
            magnitude += curve.magnitude(d, penalty) + 2 * Math.abs(price) * (double) (high - low);
            mayBeFeasible &= low <= 0 && high >= floor;
            if (!energies.holds(r, d)) {
                surcharge = 0;
            }
            if (high > 0 && surcharge > 0) {
                surcharge = Math.min(surcharge, rise(r, d, penalty, curve.cheapest(price, 1, high)));
            }
            if (low < floor && surcharge > 0) {
                surcharge = Math.min(surcharge, rise(r, d, penalty, curve.cheapest(price, low, floor - 1)));
            }
            // Without a price, every residual from the row's floor up to d is as cheap as d.
            boolean isFlat = price == 0 && residuals[r] < d && curve.isHinged();
            direction[r] = (double) (isFlat ? Math.min(0, residuals[r] - Math.min(d, floor)) : residuals[r] - d);
        }
        double target = incumbent.target(false) - surcharge;
        return mayBeFeasible ? Math.max(target, incumbent.target(true)) : target;
    }

    /** At least how much the bound rises where a row has another residual in place of d. */
    private double rise(int row, long d, double penalty, long other) {
        double otherPenalty = energies.curves[row].at(other);
        otherPenalty -= energies.rounding * energies.curves[row].magnitude(other, otherPenalty);
        return Math.max(0, otherPenalty - penalty - prices[row] * (double) (other - d));
    }
}
