package io.qgrid.annealer.method;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import java.util.List;

/** What an {@link AnnealingRun} takes through a kernel. */
public interface AnnealingPlan {
    AnnealingModel model();

    /** The model that one batch anneals. */
    default AnnealingModel model(ReadBatch reads) {
        return model();
    }

    AnnealingSchedule schedule();

    /** Where the first reads start. The others start at random. */
    default List<long[]> initialStates() {
        return List.of();
    }

    /** Whether kernels must work in doubles. It depends on the plan alone, so every kernel agrees. */
    default boolean isWide() {
        return !(model().fitsFloats() && schedule().fitsFloats());
    }

    /** The kernel that anneals the reads: the one offered, unless the plan has its own. */
    default AnnealingKernel kernel(AnnealingKernel offered) {
        return offered;
    }

    /** How many reads a thread anneals together. */
    default int readsPerBatch() {
        return ReadBatch.PER_BATCH;
    }

    /** Turns a kernel's sample into a state of the whole QUBO. */
    default long[] state(long[] sample) {
        return sample;
    }
}
