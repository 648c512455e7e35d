package io.qgrid.classical.branching;

import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.Term;

/** What a row costs with its slack bits at their best, in doubles, as a function of its residual {@code d = load - high}. */
sealed interface PenaltyCurve permits HingedCurve, ParabolicCurve {
    static PenaltyCurve of(EncodedRow encoded) {
        if (encoded instanceof BinarySlack slack) {
            return HingedCurve.of(slack.row(), slack.lambda().doubleValue(), 0);
        }
        if (encoded instanceof OneHotSlack slack) {
            return HingedCurve.of(slack);
        }
        Term term = encoded.terms().get(0);
        // Pair products are 0 at both loads that an at-most-one row allows.
        return encoded.row().atMostOne()
                ? HingedCurve.of(
                        encoded.row(),
                        term.quadratic().doubleValue(),
                        term.linear().abs().doubleValue())
                : ParabolicCurve.of(encoded);
    }

    /** Keeps the vertex of a flat parabola from overflowing a sum. That of a constant, 0/0, becomes 0. */
    static long roundVertex(double vertex) {
        return Math.round(Math.max(-0x1p60, Math.min(0x1p60, vertex)));
    }

    /** Whether every load within the row's bounds costs nothing. */
    boolean isHinged();

    double at(long d);

    /** At least the magnitude of each number that {@link #at} adds up to {@code penalty}. */
    double magnitude(long d, double penalty);

    /** The d in {@code low..high} with the least {@code at(d) - price * d}. */
    long cheapest(double price, long low, long high);
}
