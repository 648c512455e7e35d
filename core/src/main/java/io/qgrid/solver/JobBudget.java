package io.qgrid.solver;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** The threads and time that one job may use, and an account of what it used. Made and read on the job's thread. */
public final class JobBudget {
    private static final ThreadMXBean CLOCKS = ManagementFactory.getThreadMXBean();

    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "qgrid-parallel");
        thread.setDaemon(true);
        return thread;
    });

    private final int threads;
    private final double limitSeconds;
    private final Cancellation cancellation;
    private volatile long startNanos = System.nanoTime();
    private final long startCpuNanos = cpuNanos();
    private final AtomicLong helperCpuNanos = new AtomicLong();

    /** Starts the clocks. {@code spareThreads} applies where the settings name no thread count. */
    public JobBudget(Settings settings, int spareThreads, Cancellation cancellation) {
        this.threads = settings.find(Setting.THREADS).orElse(spareThreads);
        this.limitSeconds = settings.find(Setting.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY);
        this.cancellation = cancellation;
    }

    /** Waits for something that other jobs hold. The wait counts neither in the job's seconds nor in its time limit. */
    public void waitOffClock(Runnable wait) {
        long usedNanos = System.nanoTime() - startNanos;
        try {
            wait.run();
        } finally {
            startNanos = System.nanoTime() - usedNanos;
        }
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** Infinite where there is no time limit. */
    public double secondsLeft() {
        return Math.max(0, limitSeconds - seconds());
    }

    public double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public double cpuSeconds() {
        return (cpuNanos() - startCpuNanos + helperCpuNanos.get()) / 1e9;
    }

    public boolean isSpent() {
        return cancellation.isRequested() || secondsLeft() == 0;
    }

    int threads() {
        return threads;
    }

    /** Calls {@code body} once for each index below {@code count}, on up to the job's threads, and waits. */
    public void parallel(int count, IntConsumer body) {
        AtomicInteger next = new AtomicInteger();
        Runnable share = () -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    body.accept(index);
                }
            } finally {
                next.set(count);
            }
        };
        CompletableFuture<?>[] helpers = new CompletableFuture<?>[Math.max(0, Math.min(threads, count) - 1)];
        Arrays.setAll(helpers, h -> CompletableFuture.runAsync(() -> account(share), HELPERS));
        try {
            share.run();
        } finally {
            await(helpers);
        }
    }

    private void account(Runnable work) {
        long before = cpuNanos();
        try {
            work.run();
        } finally {
            helperCpuNanos.addAndGet(cpuNanos() - before);
        }
    }

    private static void await(CompletableFuture<?>[] helpers) {
        try {
            CompletableFuture.allOf(helpers).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static long cpuNanos() {
        return CLOCKS.isCurrentThreadCpuTimeSupported() ? CLOCKS.getCurrentThreadCpuTime() : System.nanoTime();
    }
}
