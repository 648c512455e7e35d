package io.qgrid.classical.rational;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Gauss-Jordan elimination in exact fractions. */
public final class LinearSystem {
    private LinearSystem() {}

    /**
     * Solves n equations, each given as n coefficients and its right-hand side, and overwrites them.
     *
     * @return empty where there is no single solution, or where it was stopped
     */
    public static Optional<List<Fraction>> solve(Fraction[][] equations, BooleanSupplier shouldStop) {
        int size = equations.length;
        for (int column = 0; column < size; column++) {
            int found = column;
            while (found < size && equations[found][column].signum() == 0) {
                found++;
            }
            if (found == size || shouldStop.getAsBoolean()) {
                return Optional.empty();
            }
            Fraction[] pivot = equations[found];
            equations[found] = equations[column];
            equations[column] = pivot;
            for (int row = 0; row < size; row++) {
                Fraction factor = row == column ? Fraction.ZERO : equations[row][column].over(pivot[column]);
                for (int k = column; k <= size && factor.signum() != 0; k++) {
                    equations[row][k] = equations[row][k].minus(factor.times(pivot[k]));
                }
            }
        }
        return Optional.of(IntStream.range(0, size)
                .mapToObj(k -> equations[k][size].over(equations[k][k]))
                .toList());
    }
}
