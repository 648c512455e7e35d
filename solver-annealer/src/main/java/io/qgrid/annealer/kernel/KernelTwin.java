package io.qgrid.annealer.kernel;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.TermMatrix;
import io.qgrid.program.Bits;

/** One read, computed as one lane of a C kernel computes it: the same operations, rounded at the same places. */
abstract class KernelTwin {
    final AnnealingModel model;
    final TermMatrix matrix;
    final RandomStream random;
    private final boolean wide;

    KernelTwin(AnnealingModel model, boolean wide, RandomStream random) {
        this.model = model;
        this.matrix = model.matrix();
        this.wide = wide;
        this.random = random;
    }

    abstract void sweep(double temperature, double strength);

    abstract long[] sample();

    /**
     * Rounds to the kernel's precision. A sum or product of floats, taken in doubles and rounded, is the float result.
     */
    final double round(double value) {
        return wide ? value : (float) value;
    }

    /** The Metropolis rule: true with probability {@code min(1, 2^(-cost / temperature))}. */
    final boolean accepts(double cost, double temperature) {
        return cost < round(round(temperature) * random.nextExponential());
    }

    /** A bit is held as the change that flipping it makes: +1 for a 0, -1 for a 1. */
    static long[] bits(byte[] direction) {
        long[] state = Bits.zeros(direction.length);
        for (int j = 0; j < direction.length; j++) {
            Bits.set(state, j, direction[j] < 0);
        }
        return state;
    }
}
