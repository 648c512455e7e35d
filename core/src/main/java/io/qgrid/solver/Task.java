package io.qgrid.solver;

import io.qgrid.qubo.Qubo;
import java.util.function.IntConsumer;

/** One QUBO for a solver to work on, within its job's threads and time. */
public record Task(Qubo qubo, Settings settings, long seed, JobBudget budget) {
    /** A task outside any job, on one thread unless the settings ask for more. */
    public static Task of(Qubo qubo, Settings settings, long seed) {
        return new Task(qubo, settings, seed, new JobBudget(settings, 1, new Cancellation()));
    }

    public int threads() {
        return budget.threads();
    }

    /** True at the time limit and after cancellation. It reads the clock, so ask about once a millisecond. */
    public boolean shouldStop() {
        return budget.isSpent();
    }

    /** Calls {@code body} once for each index below {@code count}, on up to {@link #threads} threads, and waits. */
    public void parallel(int count, IntConsumer body) {
        budget.parallel(count, body);
    }
}
