package io.qgrid.harness;

import java.time.Duration;

/** Tells a consumer that has stalled from one that is busy with a long job or has nothing to do. */
final class StallDetector {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private long lastReceived = -1;
    private long lastSoundNanos;

    /**
     * Stalled: for {@link #PATIENCE}, work has waited while none ran and none arrived.
     *
     * @param received how many records have arrived so far
     * @param workWaits whether the consumer lags, or cannot say
     */
    synchronized boolean isStalled(long nowNanos, long received, boolean busy, boolean workWaits) {
        if (received != lastReceived || busy || !workWaits) {
            lastReceived = received;
            lastSoundNanos = nowNanos;
        }
        return nowNanos - lastSoundNanos >= PATIENCE.toNanos();
    }
}
