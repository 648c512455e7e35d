package io.qgrid.messaging;

import java.time.Duration;

/** Sleeping, for loops that poll. */
public final class Pause {
    private Pause() {}

    /** False if the thread was interrupted, which it then stays. */
    public static boolean of(Duration time) {
        try {
            Thread.sleep(time.toMillis());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
