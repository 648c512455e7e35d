package io.qgrid.reporting.progress;

import java.util.ArrayDeque;
import java.util.Deque;

/** How fast results come: over the last 60 seconds in which any came, so that it spans slow jobs too. */
final class Throughput {
    /** What was finished since a moment. {@code work} is in solver seconds. */
    record Window(long startMillis, long jobs, double work) {}

    private record Second(long endMillis, long jobs, double work) {}

    private static final int SECONDS = 60;

    private final Deque<Second> seconds = new ArrayDeque<>();
    private long startMillis;

    Throughput(long startMillis) {
        this.startMillis = startMillis;
    }

    void add(long epochMillis, double work) {
        if (epochMillis < startMillis) {
            return;
        }
        Second last = seconds.peekLast();
        if (last != null && epochMillis < last.endMillis()) {
            seconds.removeLast();
            seconds.add(new Second(last.endMillis(), last.jobs() + 1, last.work() + work));
            return;
        }
        seconds.add(new Second(epochMillis + 1000, 1, work));
        if (seconds.size() > SECONDS) {
            startMillis = seconds.removeFirst().endMillis();
        }
    }

    Window window() {
        return new Window(
                startMillis,
                seconds.stream().mapToLong(Second::jobs).sum(),
                seconds.stream().mapToDouble(Second::work).sum());
    }
}
