package io.qgrid.annealer.method;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs a task's reads in batches across its threads, and cools those in progress quickly when time is up. */
public record AnnealingRun(AnnealingKernel kernel, AnnealingMethod method, Task task) {
    /**
     * A stretch is the sweeps between two looks at the clock. With this many matrix entries it takes about 1 ms in C.
     */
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
    public int sample(Consumer<long[]> sink) {
        int total = task.settings().get(AnnealerSpec.READS);
        int perBatch = method.readsPerBatch();
        boolean wide = method.isWide();
        AtomicInteger finished = new AtomicInteger();
        task.parallel((total - 1) / perBatch + 1, index -> {
            if (index > 0 && task.shouldStop()) {
                return;
            }
            int first = index * perBatch;
            ReadBatch reads = new ReadBatch(task.seed(), first, Math.min(perBatch, total - first));
            try (AnnealingKernel.RunningReads batch = method.kernel(kernel).start(method.model(), wide, reads)) {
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

    /** Returns whether the reads had the whole schedule. If time was up at the start they did not, because the default
     * beta range may then be an estimate. */
    private boolean anneal(AnnealingKernel.RunningReads batch) {
        AnnealingSchedule schedule = method.schedule();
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
        AnnealingModel model = method.model();
        long entries = model.slices()
                * (ENTRIES_PER_DRAW * model.variables()
                        + model.matrix().entries()
                        + model.products().entries());
        return (int) Math.max(1, ENTRIES_PER_STRETCH / Math.max(1, entries));
    }
}
