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
    /** A greedy choice visits every non-zero up to 20 times, so a large program gets few of them. */
    private static final int NODES_PER_GREEDY_STEP = 10;

    public boolean isProven() {
        return state != null && value == bound;
    }

    /** Whether it is proven that no choice satisfies every row. */
    public boolean isInfeasible() {
        return bound == Long.MIN_VALUE;
    }

    /** Takes at most {@code share} of the time left. */
    public static Optimum find(BinaryProgram program, JobBudget budget, double share) {
        return find(program, budget, share, Double.POSITIVE_INFINITY);
    }

    /** Also stops after so much {@code work}, which is CP-SAT's deterministic time. */
    public static Optimum find(BinaryProgram program, JobBudget budget, double share, double work) {
        Optimum start = byBranching(program, budget);
        if (!program.isLinear() && (start.isProven() || start.isInfeasible())) {
            return start;
        }
        CpSat.Solution answer = CpSat.maximise(() -> CpSatModel.of(program), budget, share, work);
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

    /**
     * A greedy choice and a Lagrangian bound, since CP-SAT may have nothing to show at a short time limit. A quadratic
     * objective also gets a short branch and bound, which settles small dense ones far sooner than CP-SAT.
     */
    private static Optimum byBranching(BinaryProgram program, JobBudget budget) {
        Objective objective = program.objective();
        ValueRange values = ValueRange.of(objective);
        // Above C for a packing program, and above the range of values for any, the ground state is the optimum
        // if there is one.
        BigDecimal enough = program.isPacking()
                ? objective.largestCoefficient().multiply(BigDecimal.TEN)
                : objective.unscale(values.width());
        BranchAndBound search = new BranchAndBound(
                Encodings.BINARY.qubo(program, Lambdas.of(enough.add(BigDecimal.ONE))), budget::isSpent);
        double leastEnergy = search.start(
                program.isPacking() ? Long.MAX_VALUE : SearchEffort.nodes(program) / NODES_PER_GREEDY_STEP);
        if (!program.isLinear() && search.run(SearchEffort.nodes(program))) {
            long value = program.value(search.best());
            return program.isFeasible(search.best())
                    ? new Optimum(search.best(), value, value)
                    : new Optimum(null, values.least(), Long.MIN_VALUE);
        }
        long bound = BigDecimal.valueOf(Math.nextUp(-leastEnergy))
                .movePointRight(objective.scale())
                .max(BigDecimal.valueOf(values.least()))
                .min(BigDecimal.valueOf(values.greatest()))
                .longValue();
        long[] state = program.isFeasible(search.best()) ? search.best() : Bits.zeros(program.decisions());
        return program.isFeasible(state)
                ? new Optimum(state, program.value(state), bound)
                : new Optimum(null, values.least(), bound);
    }
}
