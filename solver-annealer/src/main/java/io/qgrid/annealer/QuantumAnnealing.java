package io.qgrid.annealer;

import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/**
 * Method {@code sqa}: path-integral Monte Carlo of {@code H = energy(z) - field * sum of X_j} at inverse temperature
 * beta. In P slices of imaginary time, a path of spins s has the weight {@code exp(-beta/P * sum of slice energies + K
 * * sum of s_j,k s_j,k+1)}, with {@code K = ln(coth(beta * field / P)) / 2}. A sample is one slice: one measurement.
 */
record QuantumAnnealing(Model model, Schedule schedule, Range beta, Range field) implements Method {
    /** The default {@code beta * field / P}: slices begin almost independent (K = 0.14) and end locked (K = 2.3). */
    private static final Range FIELD_PER_SLICE = new Range(1, 0.01);

    static QuantumAnnealing of(Task task) {
        Settings settings = task.settings();
        int slices = settings.get(AnnealerSpec.SLICES);
        Model model = QuboModel.of(task.qubo(), slices);
        // By default each slice passes through the temperatures of sa.
        Range beta = settings.find(AnnealerSpec.BETA_RANGE)
                .map(Range::of)
                .orElseGet(() -> DefaultBetaRange.of(model, task::shouldStop).times(slices));
        Range field = settings.find(AnnealerSpec.FIELD_RANGE)
                .map(Range::of)
                .orElseGet(() -> new Range(
                        FIELD_PER_SLICE.first() * slices / beta.first(),
                        FIELD_PER_SLICE.last() * slices / beta.last()));
        Schedule schedule = new Schedule(
                settings.get(AnnealerSpec.SWEEPS), progress -> step(slices / beta.at(progress), field.at(progress)));
        return new QuantumAnnealing(model, schedule, beta, field);
    }

    /** At a slice's temperature {@code T = P / beta}, leaving an aligned neighbour costs {@code 2 K T}. */
    private static Schedule.Step step(double temperature, double field) {
        return new Schedule.Step(temperature, -temperature * StrictMath.log(StrictMath.tanh(field / temperature)));
    }

    @Override
    public Outcome describe(Outcome outcome) {
        return Method.super.describe(outcome).with("field_start", field.first()).with("field_end", field.last());
    }
}
