package io.qgrid.annealer.schedule;

import io.qgrid.annealer.model.AnnealingModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** The temperature and strength of each sweep of a read. */
public final class AnnealingSchedule {
    /** Longer schedules spend several sweeps on each level. */
    private static final int MAX_LEVELS = 1 << 16;

    private static final double LN_2 = 0.6931471805599453;

    /** {@code strength} is the coupling between slices for sqa, and the multiple of the prices for slack-free. */
    public record Level(double temperature, double strength) {}

    private final int sweeps;
    private final double[] levels;
    private final boolean fitsFloats;

    /** {@code step} maps progress, from 0 to 1, to its level. A lone sweep is the last one, as in dwave-samplers. */
    public AnnealingSchedule(int sweeps, DoubleFunction<Level> step) {
        this(sweeps, Arrays.stream(progress(sweeps)).mapToObj(step).toList());
    }

    /** Each of the levels gets an equal share of the sweeps. A temperature may be infinite. */
    public AnnealingSchedule(int sweeps, List<Level> steps) {
        this.sweeps = sweeps;
        this.levels = new double[2 * steps.size()];
        boolean moderate = true;
        for (int level = 0; level < steps.size(); level++) {
            Level next = steps.get(level);
            // A move is accepted if its cost is below -T ln u, and the kernels draw -log2 u.
            levels[2 * level] = next.temperature() * LN_2;
            levels[2 * level + 1] = next.strength();
            moderate &= (AnnealingModel.isModerate(levels[2 * level]) || Double.isInfinite(next.temperature()))
                    && AnnealingModel.isModerate(next.strength());
        }
        this.fitsFloats = moderate;
    }

    /** How far each level is from the first to the last, from 0 to 1, where a schedule has {@code steps} steps. */
    public static double[] progress(int steps) {
        double[] progress = new double[Math.min(steps, MAX_LEVELS)];
        for (int level = 0; level < progress.length; level++) {
            progress[level] = progress.length == 1 ? 1 : level / (progress.length - 1.0);
        }
        return progress;
    }

    public int sweeps() {
        return sweeps;
    }

    public boolean fitsFloats() {
        return fitsFloats;
    }

    /**
     * Pairs of {@code T ln 2} and strength for {@code count} sweeps, spread evenly over the sweeps from {@code from}
     * up to {@code to} and ending with the last of them.
     */
    public double[] steps(int from, int to, int count) {
        int levelCount = levels.length / 2;
        if (count == to - from && levelCount == sweeps) {
            return Arrays.copyOfRange(levels, 2 * from, 2 * to);
        }
        double[] steps = new double[2 * count];
        for (int k = 0; k < count; k++) {
            long sweep = from + (k + 1L) * (to - from) / count - 1;
            System.arraycopy(levels, 2 * (int) (sweep * levelCount / sweeps), steps, 2 * k, 2);
        }
        return steps;
    }
}
