package io.qgrid.annealer;

import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/** One way to anneal, prepared for one task. */
interface Method {
    static Method of(Task task) {
        return switch (task.settings().get(AnnealerSpec.METHOD)) {
            case AnnealerSpec.SLACK_FREE -> SlackFree.of(task);
            case AnnealerSpec.SQA -> QuantumAnnealing.of(task);
            default -> ThermalAnnealing.of(task);
        };
    }

    Model model();

    Schedule schedule();

    Range beta();

    /** Whether kernels must work in doubles. It depends on the task alone, so every kernel agrees. */
    default boolean isWide() {
        return !(model().fitsFloats() && schedule().fitsFloats());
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
