package io.qgrid.annealer.method;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/** One way to anneal, prepared for one task. */
public interface AnnealingMethod {
    static AnnealingMethod of(Task task) {
        return switch (task.settings().get(AnnealerSpec.METHOD)) {
            case AnnealerSpec.SLACK_FREE -> SlackFreeAnnealing.of(task);
            case AnnealerSpec.SQA -> QuantumAnnealing.of(task);
            default -> ThermalAnnealing.of(task);
        };
    }

    AnnealingModel model();

    AnnealingSchedule schedule();

    GeometricRamp beta();

    /** Whether kernels must work in doubles. It depends on the task alone, so every kernel agrees. */
    default boolean isWide() {
        return !(model().fitsFloats() && schedule().fitsFloats());
    }

    /** The kernel that anneals the reads: the one offered, unless the method has its own. */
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

    /** Records the schedule. */
    default Outcome describe(Outcome outcome) {
        return outcome.with("beta_hot", beta().first()).with("beta_cold", beta().last());
    }
}
