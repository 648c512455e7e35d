package io.qgrid.cli;

import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for a condition. The deadline only ends a test that hangs; it measures nothing. */
final class Eventually {
    private static final Duration DEADLINE = Duration.ofMinutes(4);

    private Eventually() {}

    static void holds(String what, BooleanSupplier condition) {
        holds(() -> what, condition);
    }

    static void holds(Supplier<String> what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + DEADLINE.toNanos();
        while (!isTrue(condition)) {
            if (System.nanoTime() > deadline || !Pause.of(Duration.ofMillis(100))) {
                throw new AssertionError("gave up waiting until " + what.get());
            }
        }
    }

    private static boolean isTrue(BooleanSupplier condition) {
        try {
            return condition.getAsBoolean();
        } catch (GridException notUpYet) {
            return false;
        }
    }
}
