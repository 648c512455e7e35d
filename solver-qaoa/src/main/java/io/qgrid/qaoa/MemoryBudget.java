package io.qgrid.qaoa;

import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** The memory that jobs running side by side share. They get it in order of arrival, so a large job is not starved. */
final class MemoryBudget {
    /** What the heap has left beside the service itself, the threads' tile buffers and the collector's headroom. */
    static final MemoryBudget OF_HEAP = ofHeap(Runtime.getRuntime().maxMemory());

    private static final long POLL_MILLIS = 50;

    private final long total;
    private final Deque<Thread> waiting = new ArrayDeque<>();
    private long taken;

    MemoryBudget(long total) {
        this.total = total;
    }

    static MemoryBudget ofHeap(long heapBytes) {
        return new MemoryBudget(heapBytes - Math.min(heapBytes / 2, (256L << 20) + heapBytes / 20));
    }

    double total() {
        return (double) total;
    }

    /**
     * Waits for {@code bytes}, which must not exceed the total, and holds them during the work. Only cancellation ends
     * the wait.
     */
    <T> T with(long bytes, JobBudget budget, Supplier<T> work) {
        budget.waitOffClock(() -> take(bytes, budget.cancellation()));
        try {
            return work.get();
        } finally {
            release(bytes);
        }
    }

    private synchronized void take(long bytes, Cancellation cancellation) {
        Thread self = Thread.currentThread();
        waiting.add(self);
        try {
            while (!self.equals(waiting.peek()) || taken + bytes > total) {
                if (cancellation.isRequested()) {
                    throw new SimulationThreads.SimulationStopped();
                }
                wait(POLL_MILLIS);
            }
            taken += bytes;
        } catch (InterruptedException e) {
            self.interrupt();
            throw new IllegalStateException("interrupted while waiting for memory", e);
        } finally {
            waiting.remove(self);
            notifyAll();
        }
    }

    private synchronized void release(long bytes) {
        taken -= bytes;
        notifyAll();
    }
}
