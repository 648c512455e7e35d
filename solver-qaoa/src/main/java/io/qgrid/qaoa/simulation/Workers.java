package io.qgrid.qaoa.simulation;

import java.util.function.IntConsumer;

/** The threads that a simulation may use, and the signal to abandon it. */
public interface Workers {
    /** Thrown out of a simulation that was told to stop. */
    final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Runs {@code body} for 0 up to {@code count}, in any order and on any threads. */
    void parallel(int count, IntConsumer body);

    boolean shouldStop();

    default void checkStop() {
        if (shouldStop()) {
            throw new Stopped();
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
