package io.qgrid.annealer.method;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.MetropolisModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.DefaultBetaRange;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/**
 * Method {@code sqa}: path-integral Monte Carlo of {@code H = energy(z) - field * sum of X_j} at inverse temperature
 * beta. In P slices of imaginary time, a path of spins s has the weight {@code exp(-beta/P * sum of slice energies + K
 * * sum of s_j,k s_j,k+1)}, with {@code K = ln(coth(beta * field / P)) / 2}. A sample is one slice: one measurement.
 */
record QuantumAnnealing(AnnealingModel model, AnnealingSchedule schedule, GeometricRamp beta, GeometricRamp field)
        implements AnnealingMethod {
    /** The default {@code beta * field / P}: slices begin almost independent (K = 0.14) and end locked (K = 2.3). */
    private static final GeometricRamp FIELD_PER_SLICE = new GeometricRamp(1, 0.01);

    static QuantumAnnealing of(Task task) {
        Settings settings = task.settings();
        int slices = settings.get(AnnealerSpec.SLICES);
        AnnealingModel model = MetropolisModel.of(task.qubo(), slices);
        // By default each slice passes through the temperatures of sa.
        GeometricRamp beta = settings.find(AnnealerSpec.BETA_RANGE)
                .map(GeometricRamp::of)
                .orElseGet(() -> DefaultBetaRange.of(model, task::shouldStop).times(slices));
        GeometricRamp field = settings.find(AnnealerSpec.FIELD_RANGE)
                .map(GeometricRamp::of)
                .orElseGet(() -> new GeometricRamp(
                        FIELD_PER_SLICE.first() * slices / beta.first(),
                        FIELD_PER_SLICE.last() * slices / beta.last()));
        AnnealingSchedule schedule = new AnnealingSchedule(
                settings.get(AnnealerSpec.SWEEPS), progress -> step(slices / beta.at(progress), field.at(progress)));
        return new QuantumAnnealing(model, schedule, beta, field);
    }

    /** At a slice's temperature {@code T = P / beta}, leaving an aligned neighbour costs {@code 2 K T}. */
    private static AnnealingSchedule.Level step(double temperature, double field) {
        return new AnnealingSchedule.Level(
                temperature, -temperature * StrictMath.log(StrictMath.tanh(field / temperature)));
    }

    @Override
    public Outcome describe(Outcome outcome) {
        return AnnealingMethod.super
                .describe(outcome)
                .with("field_start", field.first())
                .with("field_end", field.last());
    }
}
