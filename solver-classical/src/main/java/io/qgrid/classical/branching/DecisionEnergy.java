package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import io.qgrid.program.Neighbours;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Qubo;
import java.util.Arrays;
import java.util.List;

/**
 * A QUBO's energy as a function of its decision bits alone, stored by variable and without the objective's constant.
 * Given those bits the best slack is known, so both have the same ground state. A row's residual is {@code load - high}.
 */
final class DecisionEnergy {
    final int variables;
    final int rows;
    final Objective objective;

    /** One scaled unit of the objective, in the units of the energy. */
    final double unit;

    final long[] highs;

    /** A row holds where its residual is from minus its width to 0. */
    final long[] widths;

    final PenaltyCurve[] curves;

    /** Variable j has entries {@code starts[j]} up to {@code starts[j + 1]} of {@link #rowOf} and {@link #coefficients}. */
    final int[] starts;

    final int[] rowOf;
    final long[] coefficients;

    /** Likewise for the objective's products, each of which is listed under both of its variables. */
    final int[] productStarts;

    final int[] partners;
    final long[] productCoefficients;

    /** A double sum of the energy's terms is off by less than this share of their magnitudes. */
    final double rounding;

    DecisionEnergy(Qubo qubo) {
        List<EncodedRow> encoded = qubo.rows();
        objective = qubo.program().objective();
        unit = objective.unscale(1).doubleValue();
        variables = qubo.program().decisions();
        rows = encoded.size();
        highs = new long[rows];
        widths = new long[rows];
        curves = new PenaltyCurve[rows];
        starts = new int[variables + 1];
        for (int r = 0; r < rows; r++) {
            Row row = encoded.get(r).row();
            highs[r] = row.high();
            widths[r] = row.high() - row.low();
            curves[r] = PenaltyCurve.of(encoded.get(r));
            for (int j : row.variables()) {
                starts[j + 1]++;
            }
        }
        for (int j = 0; j < variables; j++) {
            starts[j + 1] += starts[j];
        }
        rowOf = new int[starts[variables]];
        coefficients = new long[rowOf.length];
        int[] next = starts.clone();
        for (int r = 0; r < rows; r++) {
            Row row = encoded.get(r).row();
            for (int k = 0; k < row.variables().length; k++) {
                int entry = next[row.variables()[k]]++;
                rowOf[entry] = r;
                coefficients[entry] = row.coefficients()[k];
            }
        }

        Products products = objective.products();
        Neighbours neighbours = Neighbours.of(variables, products.first(), products.second());
        productStarts = neighbours.start();
        partners = neighbours.neighbour();
        productCoefficients = new long[partners.length];
        Arrays.setAll(
                productCoefficients, k -> products.coefficients()[neighbours.pair()[k]]);
        rounding = Math.ulp(1.0) * (16 + 2.0 * (variables + rows + products.size()));
    }

    boolean holds(int row, long residual) {
        return residual <= 0 && residual >= -widths[row];
    }

    /** Each row's residual when no bit is set. */
    long[] emptyResiduals() {
        long[] residuals = new long[rows];
        Arrays.setAll(residuals, r -> -highs[r]);
        return residuals;
    }

    long[] residuals(long[] state) {
        long[] residuals = emptyResiduals();
        for (int j = 0; j < variables; j++) {
            if (Bits.get(state, j)) {
                shift(residuals, j, 1);
            }
        }
        return residuals;
    }

    /** Adds a variable's coefficients to the residuals, or with a sign of -1 takes them away. */
    void shift(long[] residuals, int variable, int sign) {
        for (int k = starts[variable]; k < starts[variable + 1]; k++) {
            residuals[rowOf[k]] += sign * coefficients[k];
        }
    }

    /** Flips a bit, in the state and in its residuals, if that lowers the energy. */
    boolean flipIfLower(int variable, long[] state, long[] residuals) {
        int sign = Bits.get(state, variable) ? -1 : 1;
        long gain = objective.linear()[variable];
        for (int k = productStarts[variable]; k < productStarts[variable + 1]; k++) {
            gain += Bits.get(state, partners[k]) ? productCoefficients[k] : 0;
        }
        double change = -unit * (double) (sign * gain);
        for (int k = starts[variable]; k < starts[variable + 1]; k++) {
            int r = rowOf[k];
            change += curves[r].at(residuals[r] + sign * coefficients[k]) - curves[r].at(residuals[r]);
        }
        if (change < 0) {
            Bits.set(state, variable, sign > 0);
            shift(residuals, variable, sign);
        }
        return change < 0;
    }
}
