package io.qgrid.problem.general;

import org.jspecify.annotations.Nullable;

/**
 * {@code low <= coefficients . variables <= high} over a model's own variables, multiplied by 10^scale to make it whole.
 * Variables ascend, and no coefficient is 0.
 *
 * @param low null where there is no such bound; likewise {@code high}
 */
public record Constraint(
        String name,
        String group,
        int[] variables,
        long[] coefficients,
        int scale,
        @Nullable Long low,
        @Nullable Long high) {}
