package io.qgrid.classical.exact;

import io.qgrid.classical.branching.BranchAndBound;
import io.qgrid.classical.cpsat.CpSat;
import io.qgrid.classical.cpsat.CpSatModel;
import io.qgrid.classical.cpsat.ValueRange;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.solver.JobBudget;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The best feasible choice that the integer program found. Values are those of {@link Objective#value}.
 *
 * @param state null where no feasible choice was found
 * @param value the state's; without one, a number that no choice is below
 * @param bound no feasible choice has a higher value; {@link Long#MIN_VALUE} where the program is infeasible
 */
public record Optimum(long @Nullable [] state, long value, long bound) {
    public boolean isProven() {
        return state != null && value == bound;
    }

    /** Whether it is proven that no choice satisfies every row. */
    public boolean isInfeasible() {
        return bound == Long.MIN_VALUE;
    }

    /** Takes at most {@code share} of the time left. */
    public static Optimum find(BinaryProgram program, JobBudget budget, double share) {
        Optimum start = withoutSearch(program, budget);
        CpSat.Solution answer = CpSat.maximise(() -> CpSatModel.of(program), budget, share);
        long[] found = answer.state();
        long[] best = found != null && program.value(found) >= start.value() ? found : start.state();
        long bound = Math.min(answer.bound(), start.bound());
        if (best == null) {
            return new Optimum(null, start.value(), bound);
        }
        long value = program.value(best);
        if (!program.isFeasible(best) || value > bound || (answer.finished() && value != bound)) {
            throw new IllegalStateException("CP-SAT's answer does not hold in exact arithmetic");
        }
        return new Optimum(best, value, bound);
    }

    /** A greedy choice and a Lagrangian bound, since CP-SAT may have nothing to show at a short time limit. */
    private static Optimum withoutSearch(BinaryProgram program, JobBudget budget) {
        Objective objective = program.objective();
        long[] empty = Bits.zeros(program.decisions());
        if (!program.isPacking()) {
            return program.isFeasible(empty)
                    ? new Optimum(empty, 0, ValueRange.of(objective).greatest())
                    : new Optimum(
                            null,
                            ValueRange.of(objective).least(),
                            ValueRange.of(objective).greatest());
        }
        BigDecimal lambda =
                objective.largestCoefficient().multiply(BigDecimal.TEN).add(BigDecimal.ONE);
        BranchAndBound greedy = new BranchAndBound(Encodings.BINARY.qubo(program, Lambdas.of(lambda)), budget::isSpent);
        long relaxed = BigDecimal.valueOf(Math.nextUp(-greedy.start()))
                .movePointRight(objective.scale())
                .longValue();
        long[] best = program.isFeasible(greedy.best()) ? greedy.best() : empty;
        return new Optimum(
                best,
                program.value(best),
                Math.min(relaxed, ValueRange.of(objective).greatest()));
    }
}
