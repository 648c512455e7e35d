package io.qgrid.classical.critical;

import io.qgrid.classical.exact.Optimum;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.BinaryProgram;
import io.qgrid.solver.JobBudget;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * The least lambda above which every ground state of the binary encoding is feasible: the maximum over infeasible x of
 * {@code (value(x) - optimum) / sum of squared violations}, or 0. It is in the units of the user's objective. An
 * infeasible program has none, and its bounds mean nothing.
 *
 * @param lower the penalty itself, or at a time limit what it is at least
 * @param upper the same number, or at a time limit what it is at most
 * @param forcing the infeasible choice that attains {@code lower}; null where that is 0
 */
public record CriticalPenalty(Optimum optimum, Fraction lower, Fraction upper, long @Nullable [] forcing) {
    public static CriticalPenalty find(BinaryProgram program, JobBudget budget) {
        return new CriticalSearch(program, budget).run();
    }

    /** Whether it is known to exist, which takes a feasible choice. */
    public boolean exists() {
        return optimum.state() != null;
    }

    public boolean isProven() {
        return exists() && lower.equals(upper);
    }

    /** {@code lower / C}, which only for a packing program is at most 1. It is 0 where the objective is constant. */
    public double multiplier(BinaryProgram program) {
        BigDecimal largest = program.objective().largestCoefficient();
        return largest.signum() == 0
                ? 0
                : lower.decimal(MathContext.DECIMAL128)
                        .divide(largest, MathContext.DECIMAL128)
                        .doubleValue();
    }
}
