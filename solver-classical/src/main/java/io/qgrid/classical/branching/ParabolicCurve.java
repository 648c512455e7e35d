package io.qgrid.classical.branching;

import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Term;
import java.util.List;

/** A penalty without slack: the sum over terms t of {@code quadratic[t] * e^2 + linear[t] * e}, with {@code e = d + offsets[t]}. */
record ParabolicCurve(double[] quadratic, double[] linear, long[] offsets) implements PenaltyCurve {
    static ParabolicCurve of(EncodedRow encoded) {
        List<Term> terms = encoded.terms();
        return new ParabolicCurve(
                terms.stream()
                        .mapToDouble(term -> term.quadratic().doubleValue())
                        .toArray(),
                terms.stream().mapToDouble(term -> term.linear().doubleValue()).toArray(),
                terms.stream()
                        .mapToLong(term -> encoded.row().high() - term.target())
                        .toArray());
    }

    @Override
    public boolean isHinged() {
        return false;
    }

    @Override
    public double at(long d) {
        double sum = 0;
        for (int t = 0; t < offsets.length; t++) {
            double e = (double) (d + offsets[t]);
            sum += (quadratic[t] * e + linear[t]) * e;
        }
        return sum;
    }

    @Override
    public double magnitude(long d, double penalty) {
        double sum = Math.abs(penalty);
        for (int t = 0; t < offsets.length; t++) {
            sum += 2 * Math.abs(linear[t] * (double) (d + offsets[t]));
        }
        return sum;
    }

    @Override
    public long cheapest(double price, long low, long high) {
        // The slope and the curvature where the first term's e is 0.
        double slope = 0;
        double curvature = 0;
        for (int t = 0; t < offsets.length; t++) {
            slope += linear[t] + 2 * quadratic[t] * (double) (offsets[t] - offsets[0]);
            curvature += 2 * quadratic[t];
        }
        return Math.max(low, Math.min(high, PenaltyCurve.roundVertex((price - slope) / curvature) - offsets[0]));
    }
}
