package io.qgrid.annealer;

import java.util.List;

/** The ends of a geometric progression of positive numbers. StrictMath gives every machine the same bits. */
record Range(double first, double last, double logRatio) {
    Range(double first, double last) {
        this(first, last, StrictMath.log(last / first));
    }

    static Range of(List<Double> ends) {
        return new Range(ends.get(0), ends.get(1));
    }

    /** {@code first * (last / first)^progress}. */
    double at(double progress) {
        return first * StrictMath.exp(logRatio * progress);
    }

    Range times(double factor) {
        return new Range(first * factor, last * factor);
    }
}
