package io.qgrid.classical;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolveWrapper;
import io.qgrid.instance.Bits;
import io.qgrid.solver.Allowance;
import org.jspecify.annotations.Nullable;

/** One run of OR-Tools' CP-SAT, within a job's allowance. One worker, so that a model always gives the same answer. */
final class CpSat {
    /**
     * What a maximisation found.
     *
     * @param state the decision bits of the best solution; null where there is none
     * @param bound no solution is above this; {@link Long#MAX_VALUE} where nothing is known
     */
    record Answer(long @Nullable [] state, boolean finished, long bound) {}

    /**
     * With weights near 10^9, the presolve of OR-Tools 9.15 cuts off the optimum of about one small knapsack in two
     * thousand, and still reports it as optimal. The search itself is exact, so presolve runs only well below that.
     */
    private static final long MAX_PRESOLVED_COEFFICIENT = 1_000_000;

    private @Nullable SolveWrapper running;

    private CpSat() {}

    /** Solves a model whose first {@code decisions} variables are the decision bits, in a share of the time left. */
    static Answer maximise(CpModelProto model, int decisions, Allowance allowance, double share) {
        CpSolverResponse response = new CpSat().solve(model, allowance, share);
        CpSolverStatus status = response.getStatus();
        if (status == CpSolverStatus.MODEL_INVALID || status == CpSolverStatus.INFEASIBLE) {
            throw new IllegalStateException("CP-SAT calls a sound model " + status + ": " + response.getSolutionInfo());
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Answer(null, false, Long.MAX_VALUE);
        }
        long[] state = Bits.zeros(decisions);
        for (int j = 0; j < decisions; j++) {
            Bits.set(state, j, response.getSolution(j) != 0);
        }
        return new Answer(state, status == CpSolverStatus.OPTIMAL, Math.round(response.getBestObjectiveBound()));
    }

    /** Uses the native wrapper directly, since it also honours a stop that comes just before the search starts. */
    private CpSolverResponse solve(CpModelProto model, Allowance allowance, double share) {
        Loader.loadNativeLibraries();
        SolveWrapper wrapper = new SolveWrapper();
        try {
            wrapper.setParameters(SatParameters.newBuilder()
                    .setNumWorkers(1)
                    .setMaxTimeInSeconds(share * allowance.secondsLeft())
                    .setAbsoluteGapLimit(0)
                    .setCpModelPresolve(isSafeToPresolve(model))
                    // Otherwise it takes Ctrl-C away from the JVM.
                    .setCatchSigintSignal(false)
                    .build());
            watch(wrapper);
            allowance.cancellation().onRequest(this::stop);
            return wrapper.solve(model);
        } finally {
            watch(null);
            wrapper.delete();
        }
    }

    private static boolean isSafeToPresolve(CpModelProto model) {
        return model.getConstraintsList().stream()
                .flatMap(constraint -> constraint.getLinear().getCoeffsList().stream())
                .allMatch(coefficient -> Math.abs(coefficient) <= MAX_PRESOLVED_COEFFICIENT);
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
