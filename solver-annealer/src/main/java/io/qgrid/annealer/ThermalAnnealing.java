package io.qgrid.annealer;

import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/** Method {@code sa}, by dwave-samplers' conventions: a random start, Metropolis sweeps in order, geometric beta. */
record ThermalAnnealing(Model model, Schedule schedule, Range beta) implements Method {
    static ThermalAnnealing of(Task task) {
        Model model = QuboModel.of(task.qubo(), 1);
        Range beta = task.settings()
                .find(AnnealerSpec.BETA_RANGE)
                .map(Range::of)
                .orElseGet(() -> DefaultBetaRange.of(model, task::shouldStop));
        int sweeps = task.settings().get(AnnealerSpec.SWEEPS);
        return new ThermalAnnealing(
                model, new Schedule(sweeps, progress -> new Schedule.Step(1 / beta.at(progress), 0)), beta);
    }
}
