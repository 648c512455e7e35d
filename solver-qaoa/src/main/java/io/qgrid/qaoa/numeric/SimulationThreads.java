package io.qgrid.qaoa.numeric;

import java.util.function.IntConsumer;

/** The threads that a simulation may use, and the signal to abandon it. */
public interface SimulationThreads {
    /** Thrown by a simulation that was told to stop. */
    final class SimulationStopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The number of states that a loop may handle between two calls of {@link #checkStop}. */
    int CHECK_INTERVAL = 1 << 16;

    /** Runs {@code body} for 0 up to {@code count}, in any order and on any threads. */
    void parallel(int count, IntConsumer body);

    boolean shouldStop();

    default void checkStop() {
        if (shouldStop()) {
            throw new SimulationStopped();
        }
    }

    /** Like {@link #parallel}, but gives up between two items when told to stop. */
    default void forEach(int count, IntConsumer body) {
        parallel(count, item -> {
            if (!shouldStop()) {
                body.accept(item);
            }
        });
        checkStop();
    }
}
