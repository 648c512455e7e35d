package io.qgrid.annealer.walk;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.qubo.Qubo;
import java.util.List;
import java.util.stream.IntStream;

/** Anneals the decision bits of the one QUBO that it was made for. */
public final class WalkKernel implements AnnealingKernel {
    private final WalkModel model;
    private final WalkScale scale;

    /** The objective's smallest unit, in the user's. */
    private final double unit;

    public WalkKernel(Qubo qubo, boolean keepsOneHotRows) {
        model = WalkModel.of(qubo, keepsOneHotRows);
        scale = WalkScale.of(model);
        unit = qubo.program().objective().unscale(1).doubleValue();
    }

    /** The objective, and the coefficients of the rows that moves can break. */
    public AnnealingModel layout() {
        return model.layout();
    }

    /** How many one-hot rows every move keeps valid. */
    public int keptRows() {
        return model.keptRows();
    }

    public GeometricRamp defaultBeta() {
        return scale.defaultBeta(model).times(1 / unit);
    }

    /** A beta at which not even a step of the objective's smallest unit is made uphill. */
    public double frozenBeta() {
        return WalkScale.COLD / unit;
    }

    /** A strength at which every move is charged the full penalty. */
    public double uncappedStrength() {
        return scale.uncappedStrength(model);
    }

    @Override
    public String name() {
        return "java";
    }

    @Override
    public RunningReads start(AnnealingModel layout, boolean wide, ReadBatch reads) {
        List<Walk> walks = IntStream.range(reads.first(), reads.first() + reads.count())
                .mapToObj(read -> new Walk(model, scale, new WalkRandom(reads.seed(), read)))
                .toList();
        return new RunningWalks(walks, unit);
    }

    private record RunningWalks(List<Walk> walks, double unit) implements RunningReads {
        @Override
        public void sweep(double[] steps) {
            for (Walk walk : walks) {
                for (int k = 0; k < steps.length; k += 2) {
                    walk.sweep(steps[k] / unit, steps[k + 1]);
                }
            }
        }

        @Override
        public long[] sample(int read) {
            return walks.get(read).best();
        }
    }
}
