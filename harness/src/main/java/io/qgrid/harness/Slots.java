package io.qgrid.harness;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs work in order of arrival, as many at once as there are slots. Work can ask to have them all to itself. */
final class Slots {
    private record Waiting(int slots, Runnable work, CompletableFuture<Void> started) {}

    private final int size;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private final ExecutorService threads;
    private int taken;

    Slots(int size) {
        this.size = size;
        threads = Executors.newFixedThreadPool(size, work -> {
            Thread thread = new Thread(work, "qgrid-job");
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Completes when the caller may offer more. A slot's worth of work waits ready for each slot, so that no core idles
     * while the next job is fetched.
     */
    synchronized CompletableFuture<Void> offer(boolean alone, Runnable work) {
        Waiting waiting = new Waiting(alone ? size : 1, work, new CompletableFuture<>());
        queue.add(waiting);
        startWhatFits();
        return queue.size() <= size
                ? CompletableFuture.completedFuture(null)
                : queue.element().started();
    }

    /** Running and waiting. */
    synchronized int load() {
        return taken + queue.size();
    }

    private void startWhatFits() {
        while (!queue.isEmpty() && taken + queue.element().slots() <= size) {
            Waiting next = queue.remove();
            taken += next.slots();
            threads.execute(() -> run(next));
        }
    }

    private void run(Waiting waiting) {
        try {
            waiting.started().complete(null);
            waiting.work().run();
        } finally {
            synchronized (this) {
                taken -= waiting.slots();
                startWhatFits();
            }
        }
    }
}
