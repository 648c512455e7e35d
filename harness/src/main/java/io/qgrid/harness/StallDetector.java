package io.qgrid.harness;

import java.time.Duration;

/** Tells a channel that has stalled from one that is busy with a long job or has nothing to do. */
final class StallDetector {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private long lastPassed = -1;
    private long lastSoundNanos;

    /**
     * Stalled: for {@link #PATIENCE}, work has waited while none ran and no record passed.
     *
     * @param passed how many records have passed so far
     * @param workWaits whether records wait to pass, or the channel cannot say
     */
    synchronized boolean isStalled(long nowNanos, long passed, boolean busy, boolean workWaits) {
        if (passed != lastPassed || busy || !workWaits) {
            lastPassed = passed;
            lastSoundNanos = nowNanos;
        }
        return nowNanos - lastSoundNanos >= PATIENCE.toNanos();
    }
}
