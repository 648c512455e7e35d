package io.qgrid.annealer.method;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.MetropolisModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.DefaultBetaRange;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/** Method {@code sa}, by dwave-samplers' conventions: a random start, Metropolis sweeps in order, geometric beta. */
record ThermalAnnealing(AnnealingModel model, AnnealingSchedule schedule, GeometricRamp beta)
        implements AnnealingMethod {
    static ThermalAnnealing of(Task task) {
        AnnealingModel model = MetropolisModel.of(task.qubo(), 1);
        GeometricRamp beta = task.settings()
                .find(AnnealerSpec.BETA_RANGE)
                .map(GeometricRamp::of)
                .orElseGet(() -> DefaultBetaRange.of(model, task::shouldStop));
        int sweeps = task.settings().get(AnnealerSpec.SWEEPS);
        return new ThermalAnnealing(
                model,
                new AnnealingSchedule(sweeps, progress -> new AnnealingSchedule.Level(1 / beta.at(progress), 0)),
                beta);
    }
}
