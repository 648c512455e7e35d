package io.qgrid.annealer.method;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/** Runs reads in batches across a budget's threads, and cools those in progress quickly when time is up. */
public record AnnealingRun(AnnealingKernel kernel, AnnealingPlan plan, int reads, long seed, JobBudget budget) {
    /**
     * A stretch is the sweeps between two looks at the clock. With this many matrix entries it takes about 1 ms in C.
     */
    private static final long ENTRIES_PER_STRETCH = 1 << 18;

    /** A random draw takes about as long as this many entries. */
    private static final long ENTRIES_PER_DRAW = 8;

    /** When time is up, the rest of the schedule is squeezed into this many stretches, so that reads still end cold. */
    private static final int STRETCHES_TO_HURRY = 16;

    /** Batches are handed out in rounds, since passing over millions of them when time is up would take seconds. */
    private static final int BATCHES_PER_ROUND = 1 << 14;

    public AnnealingRun(AnnealingKernel kernel, AnnealingMethod method, Task task) {
        this(kernel, method, task.settings().get(AnnealerSpec.READS), task.seed(), task.budget());
    }

    /**
     * Hands each batch's samples to {@code sink} with the number of its first read, one batch at a time and in no fixed
     * order. The first batch always runs.
     *
     * @return how many reads had the whole schedule
     */
    public int sample(ObjIntConsumer<List<long[]>> sink) {
        int perBatch = plan.readsPerBatch();
        AtomicInteger finished = new AtomicInteger();
        forEachBatch((reads - 1) / perBatch + 1, index -> {
            ReadBatch readBatch = batchFrom(index * perBatch, perBatch);
            int count = readBatch.count();
            AnnealingModel model = plan.model(readBatch);
            boolean wide = plan.isWide() || !model.fitsFloats();
            List<long[]> states = new ArrayList<>(count);
            try (AnnealingKernel.RunningReads batch = plan.kernel(kernel).start(model, wide, readBatch)) {
                finished.addAndGet(anneal(batch, sweepsPerStretch(model)) ? count : 0);
                for (int read = 0; read < count; read++) {
                    states.add(plan.state(batch.sample(read)));
                }
            }
            synchronized (this) {
                sink.accept(states, readBatch.first());
            }
        });
        return finished.get();
    }

    private ReadBatch batchFrom(int first, int perBatch) {
        int count = Math.min(perBatch, reads - first);
        List<long[]> initial = plan.initialStates();
        return new ReadBatch(
                seed,
                first,
                count,
                initial.subList(Math.min(first, initial.size()), Math.min(first + count, initial.size())));
    }

    /** Starts the first batch, and the others while there is time. */
    private void forEachBatch(int batches, IntConsumer body) {
        for (int done = 0; done < batches && (done == 0 || !budget.isSpent()); done += BATCHES_PER_ROUND) {
            int first = done;
            budget.parallel(Math.min(BATCHES_PER_ROUND, batches - first), index -> {
                if (first + index == 0 || !budget.isSpent()) {
                    body.accept(first + index);
                }
            });
        }
    }

    /** Returns whether the reads had the whole schedule. If time was up at the start they did not, because the default
     * beta range may then be an estimate. */
    private boolean anneal(AnnealingKernel.RunningReads batch, int stretch) {
        AnnealingSchedule schedule = plan.schedule();
        int done = 0;
        while (done < schedule.sweeps() && !budget.isSpent()) {
            int count = Math.min(stretch, schedule.sweeps() - done);
            batch.sweep(schedule.steps(done, done + count, count));
            done += count;
        }
        int left = schedule.sweeps() - done;
        int hurried = budget.cancellation().isRequested() ? 0 : Math.min(left, STRETCHES_TO_HURRY * stretch);
        batch.sweep(schedule.steps(done, schedule.sweeps(), hurried));
        return hurried == left && done > 0;
    }

    private static int sweepsPerStretch(AnnealingModel model) {
        long entries = model.slices()
                * (ENTRIES_PER_DRAW * model.variables()
                        + model.matrix().entries()
                        + model.products().entries());
        return (int) Math.max(1, ENTRIES_PER_STRETCH / Math.max(1, entries));
    }
}
