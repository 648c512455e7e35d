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
 * {@code (revenue(x) - optimum) / sum of squared violations}, or 0. In the user's revenue units.
 *
 * @param lower the value itself, or at a time limit what it is at least
 * @param upper the same value, or at a time limit what it is at most
 * @param forcing the infeasible choice that attains {@code lower}; null where that is 0
 */
public record CriticalPenalty(Optimum optimum, Fraction lower, Fraction upper, long @Nullable [] forcing) {
    public static CriticalPenalty find(BinaryProgram program, JobBudget budget) {
        return new CriticalSearch(program, budget).run();
    }

    public boolean isProven() {
        return lower.equals(upper);
    }

    /** {@code lower / R*}; 0 where there is no revenue. */
    public double multiplier(BinaryProgram program) {
        BigDecimal maxRevenue = program.objective().largestCoefficient();
        return maxRevenue.signum() == 0
                ? 0
                : lower.decimal(MathContext.DECIMAL128)
                        .divide(maxRevenue, MathContext.DECIMAL128)
                        .doubleValue();
    }
}
