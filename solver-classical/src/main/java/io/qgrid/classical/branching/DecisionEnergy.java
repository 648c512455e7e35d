package io.qgrid.classical.branching;

import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Qubo;
import java.util.Arrays;
import java.util.List;

/**
 * A QUBO's energy as a function of its decision bits alone, stored by column. Given those bits the best slack is known,
 * so its minimum is the QUBO's.
 */
final class DecisionEnergy {
    final int variables;
    final int rows;
    final double[] revenues;
    final long[] bounds;
    final PenaltyCurve[] curves;

    /** Variable j has entries {@code starts[j]} up to {@code starts[j + 1]} of {@link #rowOf} and {@link #weights}. */
    final int[] starts;

    final int[] rowOf;
    final long[] weights;

    /** A double sum of the energy's terms is off by less than this share of their magnitudes. */
    final double rounding;

    DecisionEnergy(Qubo qubo) {
        List<EncodedRow> encoded = qubo.rows();
        Objective amounts = qubo.program().objective();
        double unit = amounts.unscale(1).doubleValue();
        variables = amounts.linear().length;
        rows = encoded.size();
        revenues = new double[variables];
        Arrays.setAll(revenues, j -> unit * (double) amounts.linear()[j]);
        bounds = new long[rows];
        curves = new PenaltyCurve[rows];
        starts = new int[variables + 1];
        for (int c = 0; c < rows; c++) {
            bounds[c] = encoded.get(c).row().high();
            curves[c] = PenaltyCurve.of(encoded.get(c));
            for (int j : encoded.get(c).row().variables()) {
                starts[j + 1]++;
            }
        }
        for (int j = 0; j < variables; j++) {
            starts[j + 1] += starts[j];
        }
        rowOf = new int[starts[variables]];
        weights = new long[rowOf.length];
        int[] next = starts.clone();
        for (int c = 0; c < rows; c++) {
            Row constraint = encoded.get(c).row();
            for (int k = 0; k < constraint.variables().length; k++) {
                int entry = next[constraint.variables()[k]]++;
                rowOf[entry] = c;
                weights[entry] = constraint.coefficients()[k];
            }
        }
        rounding = Math.ulp(1.0) * (16 + 2.0 * (variables + rows));
    }

    /** {@code load - bound} of each row when nothing is chosen. */
    long[] emptyResiduals() {
        long[] residuals = new long[rows];
        Arrays.setAll(residuals, c -> -bounds[c]);
        return residuals;
    }

    /** Adds a variable's weights to the residuals, or with a sign of -1 takes them away. */
    void shift(long[] residuals, int variable, int sign) {
        for (int k = starts[variable]; k < starts[variable + 1]; k++) {
            residuals[rowOf[k]] += sign * weights[k];
        }
    }

    /** What setting a variable adds to the energy. */
    double costOfSetting(int variable, long[] residuals) {
        double cost = -revenues[variable];
        for (int k = starts[variable]; k < starts[variable + 1]; k++) {
            int c = rowOf[k];
            cost += curves[c].at(residuals[c] + weights[k]) - curves[c].at(residuals[c]);
        }
        return cost;
    }
}
