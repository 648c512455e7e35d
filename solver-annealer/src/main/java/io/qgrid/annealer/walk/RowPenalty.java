package io.qgrid.annealer.walk;

import io.qgrid.program.Row;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.Term;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * What a row adds to the energy with its slack bits at their best, above the least that it can add. That is 0 for loads
 * from {@code low} to {@code high}, and {@code quadratic * d^2 + slope * d} at a distance d from them. These loads are
 * the ones that the row allows, except under the unbalanced encoding.
 *
 * @param surcharge what k one-hot slack bits too many cost, over k^2; infinite for other slack
 */
record RowPenalty(long low, long high, double quadratic, double slopeBelow, double slopeAbove, double surcharge) {
    /** In the objective's smallest unit, which is 10^-scale. */
    static RowPenalty of(EncodedRow encoded, int scale) {
        Row row = encoded.row();
        if (encoded instanceof BinarySlack binary) {
            return new RowPenalty(
                    row.low(), row.high(), scaled(binary.lambda(), scale), 0, 0, Double.POSITIVE_INFINITY);
        }
        if (encoded instanceof OneHotSlack oneHot) {
            return new RowPenalty(
                    row.low(), row.high(), scaled(oneHot.lambda(), scale), 0, 0, scaled(oneHot.oneHotLambda(), scale));
        }
        return withoutSlack(encoded, scale);
    }

    double at(double load) {
        if (load <= high) {
            double below = low - load;
            return below > 0 ? below * (quadratic * below + slopeBelow) : 0;
        }
        double above = load - high;
        double least = above * (quadratic * above + slopeAbove);
        // The k-th extra one-hot bit stands for high - low - k more load. The penalty is convex in k.
        for (long k = 1; k < high - low && surcharge * k * k < least; k++) {
            above = Math.max(0, above - (double) (high - low - k));
            least = Math.min(least, quadratic * above * above + surcharge * k * k);
        }
        return least;
    }

    /** No load at this distance from the best ones has a higher penalty. */
    double largestAt(double distance) {
        return distance * (quadratic * distance + Math.max(slopeBelow, slopeAbove));
    }

    /** The terms add up to {@code a * load^2 + b * load + c}, which is least at the whole loads nearest to -b / 2a. */
    private static RowPenalty withoutSlack(EncodedRow encoded, int scale) {
        Row row = encoded.row();
        BigDecimal a = BigDecimal.ZERO;
        BigDecimal b = BigDecimal.ZERO;
        for (Term term : encoded.terms()) {
            a = a.add(term.quadratic());
            b = b.add(term.linear()).subtract(term.quadratic().multiply(BigDecimal.valueOf(2 * term.target())));
        }
        long low = b.signum() < 0 ? row.greatestLoad() : row.leastLoad();
        if (a.signum() > 0) {
            low = a.add(b)
                    .negate()
                    .divide(a.add(a), 0, RoundingMode.CEILING)
                    .max(BigDecimal.valueOf(row.leastLoad()))
                    .min(BigDecimal.valueOf(row.greatestLoad()))
                    .longValueExact();
        }
        long high = encoded.leastPenalty(low + 1).compareTo(encoded.leastPenalty(low)) == 0 ? low + 1 : low;
        return new RowPenalty(
                low,
                high,
                scaled(a, scale),
                -scaled(a.multiply(BigDecimal.valueOf(2 * low)).add(b), scale),
                scaled(a.multiply(BigDecimal.valueOf(2 * high)).add(b), scale),
                Double.POSITIVE_INFINITY);
    }

    private static double scaled(BigDecimal energy, int scale) {
        return energy.movePointRight(scale).doubleValue();
    }
}
