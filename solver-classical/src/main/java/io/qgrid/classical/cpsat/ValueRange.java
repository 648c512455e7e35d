package io.qgrid.classical.cpsat;

import io.qgrid.program.Objective;
import java.util.Arrays;

/** Bounds on the value of every choice, feasible or not: the sums of the negative and of the positive coefficients. */
public record ValueRange(long least, long greatest) {
    public static ValueRange of(Objective objective) {
        long sum = Arrays.stream(objective.linear()).sum()
                + Arrays.stream(objective.products().coefficients()).sum();
        long width = objective.magnitudes().sum();
        return new ValueRange((sum - width) / 2, (sum + width) / 2);
    }

    public long width() {
        return greatest - least;
    }
}
