package io.qgrid.annealer;

import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs a task's reads in batches across its threads, and ends them in good order when time is up. */
record Sampler(Kernel kernel, Method method, Task task) {
    /** Matrix entries that a read visits between looks at the clock: about a millisecond for a native batch. */
    private static final long ENTRIES_PER_STRETCH = 1 << 18;

    /** A random draw takes about as long as this many entries. */
    private static final long ENTRIES_PER_DRAW = 8;

    /** When time is up, the rest of the schedule is squeezed into this many stretches, so that reads still end cold. */
    private static final int STRETCHES_TO_HURRY = 16;

    /**
     * Hands each sample to {@code sink}, one at a time and in no fixed order; the first batch always gives some.
     *
     * @return how many reads had the whole schedule
     */
    int sample(Consumer<long[]> sink) {
        int total = task.settings().get(AnnealerSpec.READS);
        boolean wide = method.isWide();
        AtomicInteger finished = new AtomicInteger();
        task.parallel((total - 1) / Reads.PER_BATCH + 1, index -> {
            if (index > 0 && task.shouldStop()) {
                return;
            }
            int first = index * Reads.PER_BATCH;
            Reads reads = new Reads(task.seed(), first, Math.min(Reads.PER_BATCH, total - first));
            try (Kernel.Batch batch = kernel.start(method.model(), wide, reads)) {
                finished.addAndGet(anneal(batch) ? reads.count() : 0);
                var states = IntStream.range(0, reads.count())
                        .mapToObj(read -> method.state(batch.sample(read)))
                        .toList();
                synchronized (this) {
                    states.forEach(sink);
                }
            }
        });
        return finished.get();
    }

    /** False if any sweep was left out, or if time was up at the start: then the schedule itself may be a rough one. */
    private boolean anneal(Kernel.Batch batch) {
        Schedule schedule = method.schedule();
        int stretch = sweepsPerStretch();
        int done = 0;
        while (done < schedule.sweeps() && !task.shouldStop()) {
            int count = Math.min(stretch, schedule.sweeps() - done);
            batch.sweep(schedule.steps(done, done + count, count));
            done += count;
        }
        int left = schedule.sweeps() - done;
        int hurried = task.budget().cancellation().isRequested() ? 0 : Math.min(left, STRETCHES_TO_HURRY * stretch);
        batch.sweep(schedule.steps(done, schedule.sweeps(), hurried));
        return hurried == left && done > 0;
    }

    private int sweepsPerStretch() {
        Model model = method.model();
        long entries = model.slices() * (model.matrix().entries() + ENTRIES_PER_DRAW * model.variables());
        return (int) Math.max(1, ENTRIES_PER_STRETCH / entries);
    }
}
