package io.qgrid.annealer.walk;

import java.util.Arrays;

/**
 * The most that a read is charged for each unit by which a row's load is too low, and too high. Under the full penalty
 * it could hardly get from one good choice to another. So the caps start low, rise where a row stays broken, and otherwise
 * fall, which holds the read near the edge of the feasible choices.
 */
final class PenaltyCaps {
    /** No cap falls below this share of its row's price. */
    static final double FLOOR = 0.01;

    private static final double RISE = 1.05;
    private static final double QUICK_FALL = 0.975;
    private static final double SLOW_FALL = 0.999;

    /** What is left of the caps when they release a read that they have brought to a halt. */
    private static final double RELEASE = 0.01;

    private final double[] prices;

    /** Row r has the cap below its best loads at 2r, and the cap above them at 2r + 1. */
    private final double[] caps;

    private double strength = 1;

    PenaltyCaps(double[] prices) {
        this.prices = prices;
        caps = new double[2 * prices.length];
        Arrays.setAll(caps, side -> prices[side / 2]);
    }

    /** The most that this {@link RowLoads#excess} is charged. */
    double limit(int row, double excess) {
        return strength * (excess > 0 ? caps[2 * row + 1] * excess : caps[2 * row] * -excess);
    }

    /** Sets the factor that every cap is multiplied by. */
    void setStrength(double strength) {
        this.strength = strength;
    }

    void raise(int row, double excess) {
        caps[excess > 0 ? 2 * row + 1 : 2 * row] *= RISE;
    }

    void lower(boolean quickly) {
        double factor = quickly ? QUICK_FALL : SLOW_FALL;
        for (int side = 0; side < caps.length; side++) {
            double floor = FLOOR * prices[side / 2];
            double lowered = factor * caps[side];
            caps[side] = lowered > floor ? lowered : floor;
        }
    }

    void release() {
        Arrays.setAll(caps, side -> Math.max(prices[side / 2], RELEASE * caps[side]));
    }
}
