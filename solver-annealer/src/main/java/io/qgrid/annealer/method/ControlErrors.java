package io.qgrid.annealer.method;

import io.qgrid.annealer.model.PlainQubo;
import io.qgrid.annealer.schedule.SpinForm;
import io.qgrid.program.Neighbours;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.AnnealerSpec;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * What an annealing device makes of a QUBO. It divides the spin form by its largest coefficient, so that all lie in [-1,
 * 1]. It rounds each field and each coupling other than 0 to a multiple of {@code 1 / (2^(bits - 1) - 1)}, and adds an
 * independent Gaussian error. The result is scaled back, so that temperatures keep the objective's unit.
 */
public final class ControlErrors {
    private final SpinForm spins;
    private final Neighbours pairs;
    private final double scale;
    private final double deviation;

    /** In the objective's unit; 0 where nothing is rounded. */
    private final double step;

    ControlErrors(SpinForm spins, Settings settings) {
        this.spins = spins;
        pairs = Neighbours.of(spins.fields().length, spins.first(), spins.second());
        scale = DoubleStream.concat(Arrays.stream(spins.fields()), Arrays.stream(spins.couplings()))
                .map(Math::abs)
                .max()
                .orElse(0);
        deviation = scale * settings.find(AnnealerSpec.CONTROL_ERROR).orElse(0.0);
        step = settings.find(AnnealerSpec.PRECISION_BITS)
                .map(bits -> scale / (double) ((1L << (bits - 1)) - 1))
                .orElse(0.0);
    }

    /** False also for a control error of 0 alone, which is the exact end of a sweep. */
    public static boolean areWanted(Settings settings) {
        return settings.find(AnnealerSpec.CONTROL_ERROR).orElse(0.0) > 0
                || settings.find(AnnealerSpec.PRECISION_BITS).isPresent();
    }

    /** The largest coefficient, which the device's range is scaled to. */
    double scale() {
        return scale;
    }

    /** An error's standard deviation, in the objective's unit. */
    double deviation() {
        return deviation;
    }

    /** One programming of the device. With {@code s = 2z - 1}, {@code J s s' = 4J z z' - 2J z - 2J z' + J}. */
    PlainQubo draw(long seed) {
        Random random = new Random(seed); // Java specifies its Gaussians, so every machine draws the same.
        double[] linear = new double[spins.fields().length];
        for (int j = 0; j < linear.length; j++) {
            linear[j] = 2 * programmed(spins.fields()[j], random);
        }
        double[] coupling = new double[spins.couplings().length];
        for (int k = 0; k < coupling.length; k++) {
            coupling[k] = 4 * programmed(spins.couplings()[k], random);
            linear[spins.first()[k]] -= coupling[k] / 2;
            linear[spins.second()[k]] -= coupling[k] / 2;
        }
        return new PlainQubo(linear, pairs, coupling);
    }

    private double programmed(double coefficient, Random random) {
        double rounded = step == 0 ? coefficient : step * Math.rint(coefficient / step);
        return deviation == 0 ? rounded : rounded + deviation * random.nextGaussian();
    }
}
