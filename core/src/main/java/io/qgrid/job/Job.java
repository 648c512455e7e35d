package io.qgrid.job;

import io.qgrid.encoding.Formulation;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.QaoaSpec;
import org.jspecify.annotations.Nullable;

/**
 * One instance, for one solver, under one penalty.
 *
 * @param formulation null for a solver that takes the instance itself
 * @param repeat counts from 1
 */
public record Job(
        Instance instance, @Nullable Formulation formulation, String solver, Settings settings, int repeat, long seed) {
    /** A job of an experiment. Its seed is a hash of the experiment's seed and of all else that shapes its samples. */
    public static Job planned(
            Instance instance,
            @Nullable Formulation formulation,
            String solver,
            Settings settings,
            int repeat,
            long experimentSeed) {
        Settings shaping =
                settings.without(Setting.THREADS).without(Setting.TIME_LIMIT).without(QaoaSpec.MAX_QUBITS);
        long seed = new Job(instance, formulation, solver, shaping, repeat, experimentSeed)
                .content()
                .seed();
        return new Job(instance, formulation, solver, settings, repeat, seed);
    }

    /** A hash of the content, never of a position or the clock. */
    public String id() {
        return content().id('j');
    }

    private Fingerprint content() {
        return new Fingerprint()
                .add(instance.id())
                .add(formulation == null ? "" : formulation.label())
                .add(solver)
                .add(settings.label())
                .add(repeat, seed);
    }
}
