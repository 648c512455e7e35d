package io.qgrid.annealer.walk;

import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.program.Row;
import java.util.Arrays;

/**
 * How much moves change the objective, in its smallest unit, measured on a random walk that is the same for every seed.
 * Changes of 0 are left out, and a constant objective counts as changing by 1.
 *
 * @param smallChange the lower quartile
 * @param prices for each row, the mean change over the mean size of its coefficients; a read's caps start there
 */
record WalkScale(double meanChange, double smallChange, double[] prices) {
    private static final int MOVES_PER_VARIABLE = 16;
    private static final int MAX_MOVES = 4096;

    /** The first default beta times the mean change: most moves that the rows allow are still made now and then. */
    private static final double HOT = 3;

    /** The last default beta times a small change: hardly any move uphill is made. */
    static final double COLD = 30;

    static WalkScale of(WalkModel model) {
        WalkRandom random = new WalkRandom(0, 0);
        WalkState state = new WalkState(model, new PenaltyCaps(new double[model.rows().length]), random);
        WalkVariable[] variables = model.variables();
        double[] changes = new double[Math.min(MAX_MOVES, MOVES_PER_VARIABLE * variables.length)];
        for (int k = 0; k < changes.length; k++) {
            variables[random.below(variables.length)].change(state, random);
            changes[k] = Math.abs(state.objectiveChange());
            state.commit();
        }
        double[] sorted =
                Arrays.stream(changes).filter(change -> change > 0).sorted().toArray();
        double mean = Arrays.stream(sorted).average().orElse(1);
        return new WalkScale(
                mean,
                sorted.length == 0 ? 1 : sorted[sorted.length / 4],
                Arrays.stream(model.rows())
                        .mapToDouble(row -> mean / meanCoefficient(row))
                        .toArray());
    }

    /** It ends cold for the penalties too, where one of them is weaker than the objective. */
    GeometricRamp defaultBeta(WalkModel model) {
        double small = smallChange;
        for (int row = 0; row < prices.length; row++) {
            double penalty = model.penalties()[row].largestAt(meanCoefficient(model.rows()[row]));
            small = penalty > 0 ? Math.min(small, penalty) : small;
        }
        return new GeometricRamp(HOT / meanChange, COLD / small);
    }

    /** A strength at which no cap binds. */
    double uncappedStrength(WalkModel model) {
        double strength = 1;
        for (int row = 0; row < prices.length; row++) {
            RowPenalty penalty = model.penalties()[row];
            double farthest = 1 + model.matrix().largestResidual(row, (double) penalty.low());
            strength = Math.max(strength, penalty.largestAt(farthest) / (farthest * PenaltyCaps.FLOOR * prices[row]));
        }
        return strength;
    }

    private static double meanCoefficient(Row row) {
        return Arrays.stream(row.coefficients()).map(Math::abs).average().orElse(1);
    }
}
