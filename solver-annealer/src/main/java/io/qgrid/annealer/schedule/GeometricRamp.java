package io.qgrid.annealer.schedule;

import java.util.List;

/** The ends of a geometric progression of positive numbers. StrictMath gives every machine the same bits. */
public record GeometricRamp(double first, double last, double logRatio) {
    public GeometricRamp(double first, double last) {
        this(first, last, StrictMath.log(last / first));
    }

    public static GeometricRamp of(List<Double> ends) {
        return new GeometricRamp(ends.get(0), ends.get(1));
    }

    /** {@code first * (last / first)^progress}. */
    public double at(double progress) {
        return first * StrictMath.exp(logRatio * progress);
    }

    public GeometricRamp times(double factor) {
        return new GeometricRamp(first * factor, last * factor);
    }
}
