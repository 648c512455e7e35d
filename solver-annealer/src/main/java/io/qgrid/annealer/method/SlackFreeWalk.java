package io.qgrid.annealer.method;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.annealer.walk.WalkKernel;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/**
 * Method {@code slack-free} for any program: minimises the QUBO over the choices that satisfy the kept one-hot rows,
 * with the slack bits always at their best. Packing programs have no such rows, and take the faster {@link
 * SlackFreeAnnealing}.
 */
record SlackFreeWalk(Qubo qubo, WalkKernel walks, AnnealingSchedule schedule, GeometricRamp beta)
        implements AnnealingMethod {
    static SlackFreeWalk of(Task task) {
        String oneHotRows = task.settings().find(AnnealerSpec.ONE_HOT_ROWS).orElse(AnnealerSpec.KEEP);
        WalkKernel walks = new WalkKernel(task.qubo(), oneHotRows.equals(AnnealerSpec.KEEP));
        GeometricRamp beta = task.settings()
                .find(AnnealerSpec.BETA_RANGE)
                .map(GeometricRamp::of)
                .orElseGet(walks::defaultBeta);
        int sweeps = task.settings().get(AnnealerSpec.SWEEPS);
        return new SlackFreeWalk(task.qubo(), walks, schedule(sweeps, beta, walks), beta);
    }

    /** The last sweeps lift the caps and cool on until no move goes uphill, so that a read ends in a true local minimum. */
    private static AnnealingSchedule schedule(int sweeps, GeometricRamp beta, WalkKernel walks) {
        double soft = SlackFreeAnnealing.SOFT_SHARE;
        GeometricRamp freezing = new GeometricRamp(beta.last(), Math.max(beta.last(), walks.frozenBeta()));
        GeometricRamp hardening = new GeometricRamp(1, walks.uncappedStrength());
        return new AnnealingSchedule(sweeps, progress -> {
            double late = (progress - soft) / (1 - soft);
            return late < 0
                    ? new AnnealingSchedule.Level(1 / beta.at(progress / soft), 1)
                    : new AnnealingSchedule.Level(1 / freezing.at(late), hardening.at(late));
        });
    }

    @Override
    public AnnealingModel model() {
        return walks.layout();
    }

    @Override
    public AnnealingKernel kernel(AnnealingKernel offered) {
        return walks;
    }

    @Override
    public int readsPerBatch() {
        return 1;
    }

    @Override
    public long[] state(long[] sample) {
        return qubo.withBestSlack(sample);
    }

    @Override
    public Outcome describe(Outcome outcome) {
        return AnnealingMethod.super.describe(outcome).with("kept_rows", walks.keptRows());
    }
}
