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

    private @Nullable SolveWrapper running;

    private CpSat() {}

    /** Solves a model whose first {@code decisions} variables are the decision bits. */
    static Answer maximise(CpModelProto model, int decisions, Allowance allowance) {
        CpSolverResponse response = new CpSat().solve(model, allowance);
        CpSolverStatus status = response.getStatus();
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException("CP-SAT refused the model: " + response.getSolutionInfo());
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Answer(null, status == CpSolverStatus.INFEASIBLE, Long.MAX_VALUE);
        }
        long[] state = Bits.zeros(decisions);
        for (int j = 0; j < decisions; j++) {
            Bits.set(state, j, response.getSolution(j) != 0);
        }
        return new Answer(state, status == CpSolverStatus.OPTIMAL, Math.round(response.getBestObjectiveBound()));
    }

    /** Uses the native wrapper directly, since it also honours a stop that comes just before the search starts. */
    private CpSolverResponse solve(CpModelProto model, Allowance allowance) {
        Loader.loadNativeLibraries();
        SolveWrapper wrapper = new SolveWrapper();
        try {
            wrapper.setParameters(SatParameters.newBuilder()
                    .setNumWorkers(1)
                    .setMaxTimeInSeconds(allowance.secondsLeft())
                    .setAbsoluteGapLimit(0)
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

    private synchronized void watch(@Nullable SolveWrapper wrapper) {
        running = wrapper;
    }

    private synchronized void stop() {
        if (running != null) {
            running.stopSearch();
        }
    }
}
