package io.qgrid.qaoa;

import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Task;
import java.util.function.IntConsumer;

/** A task's threads. A simulation may run a little past the time limit, since half of one is worth nothing. */
record TaskThreads(Task task, double stopSeconds) implements SimulationThreads {
    private static final double GRACE_SECONDS = 1;

    TaskThreads(Task task) {
        this(task, task.settings().find(Setting.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY) + GRACE_SECONDS);
    }

    @Override
    public void parallel(int count, IntConsumer body) {
        task.parallel(count, body);
    }

    @Override
    public boolean shouldStop() {
        return task.budget().cancellation().isRequested()
                || (Double.isFinite(stopSeconds) && task.budget().seconds() > stopSeconds);
    }
}
