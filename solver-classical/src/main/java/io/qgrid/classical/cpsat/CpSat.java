package io.qgrid.classical.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolveWrapper;
import io.qgrid.program.Bits;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import java.util.LongSummaryStatistics;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of OR-Tools' CP-SAT, within a job's budget. One worker, so that a model always gives the same answer. */
public final class CpSat {
    /**
     * What a maximisation found.
     *
     * @param state the bits of the best solution; null where none was found
     * @param finished whether the state is proven best, or it is proven that there is none
     * @param bound no solution is above this; {@link Long#MAX_VALUE} where nothing is known
     */
    public record Solution(long @Nullable [] state, boolean finished, long bound) {
        static final Solution UNKNOWN = new Solution(null, false, Long.MAX_VALUE);
        static final Solution INFEASIBLE = new Solution(null, true, Long.MIN_VALUE);
    }

    /**
     * The presolve of OR-Tools 9.15 can cut off the optimum, and still report it as optimal, once a sum of some of a
     * row's coefficients passes 2^31. That befalls about one small knapsack in two thousand with coefficients near 10^9. The
     * search itself is exact, so presolve runs only where no such sum exists, and every coefficient is far below that.
     */
    private static final long MAX_PRESOLVED_SUM = Integer.MAX_VALUE;

    private static final long MAX_PRESOLVED_COEFFICIENT = 1_000_000;

    private static boolean loaded;

    private @Nullable SolveWrapper running;

    private CpSat() {}

    /** Unpacks the native library and solves an empty model, once. That takes as long as hundreds of small solves. */
    public static synchronized void load() {
        if (!loaded) {
            Loader.loadNativeLibraries();
            new CpSat().solve(CpModelProto.getDefaultInstance(), SatParameters.newBuilder(), new Cancellation());
            loaded = true;
        }
    }

    /**
     * Solves a model in a share of the time left, and in at most so much deterministic time, or {@code work}. CP-SAT reports its bound as a double, so the magnitudes in the
     * objective must add up to less than 2^53.
     */
    public static Solution maximise(Supplier<CpSatModel> builder, JobBudget budget, double share, double work) {
        // Building a large model and handing it over take seconds, and neither can be stopped.
        if (budget.isSpent()) {
            return Solution.UNKNOWN;
        }
        load();
        CpSatModel model = builder.get();
        SatParameters.Builder parameters = SatParameters.newBuilder()
                .setMaxTimeInSeconds(share * budget.secondsLeft())
                .setMaxDeterministicTime(work)
                // Products and covering rows are clauses, which give no bound unless they join the linear relaxation.
                .setLinearizationLevel(model.isPacking() ? 1 : 2);
        CpSolverResponse response = new CpSat().solve(model.build(), parameters, budget.cancellation());
        CpSolverStatus status = response.getStatus();
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException("CP-SAT calls a sound model invalid: " + response.getSolutionInfo());
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return status == CpSolverStatus.INFEASIBLE ? Solution.INFEASIBLE : Solution.UNKNOWN;
        }
        long[] state = Bits.zeros(model.bits());
        for (int j = 0; j < model.bits(); j++) {
            Bits.set(state, j, response.getSolution(j) != 0);
        }
        return new Solution(state, status == CpSolverStatus.OPTIMAL, Math.round(response.getBestObjectiveBound()));
    }

    /** Uses the native wrapper directly, since it also honours a stop that comes just before the search starts. */
    private CpSolverResponse solve(CpModelProto model, SatParameters.Builder parameters, Cancellation cancellation) {
        SolveWrapper wrapper = new SolveWrapper();
        try {
            wrapper.setParameters(parameters
                    .setNumWorkers(1)
                    .setAbsoluteGapLimit(0)
                    .setCpModelPresolve(isSafeToPresolve(model))
                    // Otherwise it takes Ctrl-C away from the JVM.
                    .setCatchSigintSignal(false)
                    .build());
            watch(wrapper);
            cancellation.onRequest(this::stop);
            return wrapper.solve(model);
        } finally {
            watch(null);
            wrapper.delete();
        }
    }

    static boolean isSafeToPresolve(CpModelProto model) {
        return model.getConstraintsList().stream().allMatch(constraint -> {
            LongSummaryStatistics sizes = constraint.getLinear().getCoeffsList().stream()
                    .mapToLong(Math::abs)
                    .summaryStatistics();
            return sizes.getMax() <= MAX_PRESOLVED_COEFFICIENT && sizes.getSum() <= MAX_PRESOLVED_SUM;
        });
    }

    private synchronized void watch(@Nullable SolveWrapper wrapper) {
        running = wrapper;
    }

    private synchronized void stop() {
        if (running != null) {
            running.stopSearch();
        }
    }
}
