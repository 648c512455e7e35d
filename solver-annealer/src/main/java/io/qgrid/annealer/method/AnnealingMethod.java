package io.qgrid.annealer.method;

import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/** One way to anneal, prepared for one task. */
public interface AnnealingMethod extends AnnealingPlan {
    static AnnealingMethod of(Task task) {
        return switch (task.settings().get(AnnealerSpec.METHOD)) {
            case AnnealerSpec.SLACK_FREE ->
                task.qubo().program().isPacking() ? SlackFreeAnnealing.of(task) : SlackFreeWalk.of(task);
            case AnnealerSpec.SQA -> ImpreciseAnnealing.ifWanted(QuantumAnnealing.of(task), task);
            default -> ImpreciseAnnealing.ifWanted(ThermalAnnealing.of(task), task);
        };
    }

    GeometricRamp beta();

    /** Records the schedule. */
    default Outcome describe(Outcome outcome) {
        return outcome.with("beta_hot", beta().first()).with("beta_cold", beta().last());
    }
}
