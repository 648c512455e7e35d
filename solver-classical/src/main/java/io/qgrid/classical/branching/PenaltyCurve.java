package io.qgrid.classical.branching;

import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.Term;
import java.util.Arrays;

/**
 * What a constraint costs with its slack bits at their best, as a function of {@code d = load - bound}, in doubles:
 * the least over pieces k of {@code constant_k + quadratic * e^2 + linear * e}, with {@code e = d - shift_k}. Only
 * one-hot slack has several pieces, one for each number of bits set.
 *
 * @param hinged whether e stops at 0, so that a load within the bound costs nothing
 */
record PenaltyCurve(double quadratic, double linear, boolean hinged, long[] shifts, double[] constants) {
    static PenaltyCurve of(EncodedRow encoded) {
        if (encoded instanceof BinarySlack slack) {
            return new PenaltyCurve(slack.lambda().doubleValue(), 0, true, new long[1], new double[1]);
        }
        if (encoded instanceof OneHotSlack slack) {
            return oneHot(slack);
        }
        Term term = encoded.terms().get(0);
        // Pair products are 0 for both loads that an assignment allows.
        boolean hinged = encoded.row().atMostOne();
        return new PenaltyCurve(
                term.quadratic().doubleValue(), term.linear().doubleValue(), hinged, new long[1], new double[1]);
    }

    private static PenaltyCurve oneHot(OneHotSlack slack) {
        long heaviest = Arrays.stream(slack.row().coefficients()).sum();
        int pieces = 1;
        while (pieces < slack.slackBits() && slack.reach(pieces) < heaviest) {
            pieces++;
        }
        long[] shifts = new long[pieces];
        Arrays.setAll(shifts, k -> slack.reach(k + 1) - slack.row().high());
        double[] constants = new double[pieces];
        double second = slack.oneHotLambda().doubleValue();
        Arrays.setAll(constants, k -> second * k * k);
        return new PenaltyCurve(slack.lambda().doubleValue(), 0, true, shifts, constants);
    }

    double at(long d) {
        double least = piece(0, d);
        for (int k = 1; k < shifts.length && constants[k] < least; k++) {
            least = Math.min(least, piece(k, d));
        }
        return least;
    }

    /** At least the magnitude of each number that {@link #at} adds up to {@code value}. */
    double magnitude(long d, double value) {
        return hinged ? value : Math.abs(value) + 2 * linear * Math.abs((double) d);
    }

    /** The d in {@code low..high} with the least {@code at(d) - price * d}. If hinged, the price must be 0 or more. */
    long cheapest(double price, long low, long high) {
        // The vertex of the parabola. 0/0 is a flat line and rounds to 0; the clamp keeps sums from overflowing.
        long vertex = Math.round(Math.max(hinged ? 0 : -0x1p60, Math.min(0x1p60, (price - linear) / (2 * quadratic))));
        long best = Math.max(low, Math.min(high, vertex));
        for (int k = 1, chosen = 0; k < shifts.length; k++) {
            long d = Math.max(low, Math.min(high, shifts[k] + vertex));
            if (piece(k, d) - piece(chosen, best) < price * (double) (d - best)) {
                best = d;
                chosen = k;
            }
        }
        return best;
    }

    private double piece(int k, long d) {
        double e = (double) (hinged ? Math.max(0, d - shifts[k]) : d);
        return constants[k] + (quadratic * e + linear) * e;
    }
}
