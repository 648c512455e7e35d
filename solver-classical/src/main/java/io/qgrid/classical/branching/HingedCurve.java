package io.qgrid.classical.branching;

import io.qgrid.program.Row;
import io.qgrid.qubo.OneHotSlack;
import java.util.Arrays;

/**
 * The least over pieces k of {@code constants[k] + quadratic * e^2 + linear * e}, where e is how far the residual lies
 * outside {@code -width..shifts[k]}. Only one-hot slack has several pieces, one for each number of bits set.
 */
record HingedCurve(double quadratic, double linear, long width, long[] shifts, double[] constants)
        implements PenaltyCurve {
    static HingedCurve of(Row row, double quadratic, double linear) {
        return new HingedCurve(quadratic, linear, row.high() - row.low(), new long[1], new double[1]);
    }

    static HingedCurve of(OneHotSlack slack) {
        Row row = slack.row();
        long width = row.high() - row.low();
        long needed = row.greatestLoad() - row.low();
        int pieces = 1;
        while (pieces < slack.slackBits() && slack.reach(pieces) < needed) {
            pieces++;
        }
        long[] shifts = new long[pieces];
        Arrays.setAll(shifts, k -> slack.reach(k + 1) - width);
        double[] constants = new double[pieces];
        double second = slack.oneHotLambda().doubleValue();
        Arrays.setAll(constants, k -> second * k * k);
        return new HingedCurve(slack.lambda().doubleValue(), 0, width, shifts, constants);
    }

    @Override
    public boolean isHinged() {
        return true;
    }

    @Override
    public double at(long d) {
        double least = piece(0, d);
        for (int k = 1; k < shifts.length && constants[k] < least; k++) {
            least = Math.min(least, piece(k, d));
        }
        return least;
    }

    @Override
    public double magnitude(long d, double penalty) {
        return penalty;
    }

    @Override
    public long cheapest(double price, long low, long high) {
        long beyond = Math.max(0, PenaltyCurve.roundVertex((Math.abs(price) - linear) / (2 * quadratic)));
        long best = Math.max(low, Math.min(high, price < 0 ? -width - beyond : beyond));
        // A negative price favours the least load, so every piece is cheapest at the same one.
        for (int k = 1, chosen = 0; k < shifts.length && price >= 0; k++) {
            long d = Math.max(low, Math.min(high, shifts[k] + beyond));
            if (piece(k, d) - piece(chosen, best) < price * (double) (d - best)) {
                best = d;
                chosen = k;
            }
        }
        return best;
    }

    private double piece(int k, long d) {
        double e = (double) Math.max(0, Math.max(d - shifts[k], -width - d));
        return constants[k] + (quadratic * e + linear) * e;
    }
}
