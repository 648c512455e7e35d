package io.qgrid.annealer;

import java.util.List;

/** The ends of a geometric progression of positive numbers. */
record Range(double first, double last) {
    static Range of(List<Double> ends) {
        return new Range(ends.get(0), ends.get(1));
    }

    /** {@code first * (last / first)^progress}. StrictMath, so that every machine gets the same bits. */
    double at(double progress) {
        return first * StrictMath.pow(last / first, progress);
    }

    Range times(double factor) {
        return new Range(first * factor, last * factor);
    }
}
