package io.qgrid.classical.critical;

import io.qgrid.classical.cpsat.ValueRange;
import io.qgrid.classical.exact.Counterexample;
import io.qgrid.classical.exact.Optimum;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.solver.JobBudget;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dinkelbach's method. Take as lambda the ratio of the worst infeasible choice known, and look for a lower energy there:
 * such a state has a higher ratio, and if there is none, lambda is critical. All in scaled values until the end.
 */
final class CriticalSearch {
    /** The rest of the time is kept to bound the penalty, should the optimum stay unproven. */
    private static final double SHARE_FOR_OPTIMUM = 2.0 / 3;

    private final BinaryProgram program;
    private final JobBudget budget;
    private Optimum optimum;
    private Fraction upper;
    private long @Nullable [] forcing;

    CriticalSearch(BinaryProgram program, JobBudget budget) {
        this.program = program;
        this.budget = budget;
        optimum = Optimum.find(program, budget, program.rows().isEmpty() ? 1 : SHARE_FOR_OPTIMUM);
        // An infeasible choice has squared violations of 1 or more, so its ratio is at most its gain. The paper's
        // theorem gives the far lower bound C, but only for a packing program.
        long greatestGain = ValueRange.of(program.objective()).greatest() - optimum.value();
        long enough =
                program.isPacking() ? program.objective().magnitudes().max().orElse(0) : greatestGain;
        upper = program.rows().isEmpty() ? Fraction.ZERO : Fraction.of(enough);
    }

    CriticalPenalty run() {
        if (optimum.state() != null && !program.rows().isEmpty()) {
            do {
                if (program.isPacking()) {
                    overfillOptimum();
                }
            } while (!budget.isSpent() && improve());
        }
        Fraction lower = ratio(forcing, optimum.bound());
        Fraction unit = Fraction.of(program.objective().unscale(1));
        return new CriticalPenalty(optimum, lower.times(unit), upper.times(unit), lower.signum() == 0 ? null : forcing);
    }

    /** Gives a packing program its first ratio without a search, by adding the most valuable bit to the best choice. */
    private void overfillOptimum() {
        long[] gains = program.objective().linear();
        while (ratio(forcing, optimum.value()).signum() == 0
                && !budget.cancellation().isRequested()) {
            long[] state = Objects.requireNonNull(optimum.state()).clone();
            int best = IntStream.range(0, gains.length)
                    .filter(j -> gains[j] > 0 && !Bits.get(state, j))
                    .reduce((j, k) -> gains[k] > gains[j] ? k : j)
                    .orElse(-1);
            if (best < 0) {
                upper = Fraction.ZERO;
                return;
            }
            Bits.set(state, best, true);
            keep(state);
        }
    }

    /** One step; false when there is nothing more to find, or no time to find it. */
    private boolean improve() {
        Fraction lambda = ratio(forcing, optimum.value());
        if (lambda.compareTo(upper) >= 0) {
            return false;
        }
        // At this lambda the forcing choice has the same energy as the best feasible one.
        long[] tied = Objects.requireNonNull(lambda.signum() > 0 ? forcing : optimum.state());
        Map<String, Fraction> lambdas =
                program.groups().stream().collect(Collectors.toMap(group -> group, group -> lambda));
        Counterexample lower = Counterexample.find(program, lambdas, tied, budget);
        Fraction depth = lower.depth();
        if (depth != null) {
            // No choice has value - lambda * V above best + depth. So an infeasible one, with V of 1 or more, has a
            // ratio of at most lambda + depth, and a feasible one a value of at most best + depth.
            upper = upper.min(lambda.plus(depth));
            long bound =
                    Math.min(optimum.bound(), optimum.value() + depth.floor().longValueExact());
            optimum = new Optimum(optimum.state(), optimum.value(), bound);
        }
        long[] state = lower.state();
        if (state != null) {
            keep(state);
        }
        return state != null;
    }

    /** Takes a choice that is feasible and has a higher value, or is infeasible and has a higher ratio. */
    private void keep(long[] state) {
        if (program.isFeasible(state)) {
            optimum = new Optimum(state, program.value(state), optimum.bound());
        } else {
            forcing = state;
        }
    }

    /** The ratio of an infeasible choice, were the optimum this; 0 for none. */
    private Fraction ratio(long @Nullable [] state, long reference) {
        return state == null ? Fraction.ZERO : Cut.of(program, state, reference).ratio();
    }
}
