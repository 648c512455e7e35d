package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import java.util.stream.IntStream;

/** The states that agree with the variables fixed so far. Fixings are undone in reverse order. */
final class Subtree {
    /** The first {@link #freeCount} are free. The rest are fixed, the latest first. */
    final int[] order;

    /** The variables fixed at 1. */
    final long[] ones;

    /** The least and the greatest {@code load - bound} that each row can still have. */
    final long[] low;

    final long[] high;

    private final DecisionEnergy energies;

    /** The fixed revenue by the number of free variables, so that undoing leaves no rounding behind. */
    private final double[] revenues;

    private int freeCount;

    Subtree(DecisionEnergy energies) {
        this.energies = energies;
        freeCount = energies.variables;
        order = IntStream.range(0, freeCount).toArray();
        ones = Bits.zeros(freeCount);
        revenues = new double[freeCount + 1];
        low = energies.emptyResiduals();
        high = energies.emptyResiduals();
        for (int j = 0; j < freeCount; j++) {
            energies.shift(high, j, 1);
        }
    }

    int freeCount() {
        return freeCount;
    }

    double revenue() {
        return revenues[freeCount];
    }

    /** Fixes the variable at a place in {@link #order}, and moves the last free one there. */
    void fix(int place, boolean value) {
        int variable = order[place];
        freeCount--;
        order[place] = order[freeCount];
        order[freeCount] = variable;
        revenues[freeCount] = revenues[freeCount + 1] + (value ? energies.revenues[variable] : 0);
        Bits.set(ones, variable, value);
        energies.shift(value ? low : high, variable, value ? 1 : -1);
    }

    /** Undoes fixings until {@code count} variables are free. The last one freed is then the last free one. */
    void freeUntil(int count) {
        for (; freeCount < count; freeCount++) {
            int variable = order[freeCount];
            boolean value = Bits.get(ones, variable);
            Bits.set(ones, variable, false);
            energies.shift(value ? low : high, variable, value ? -1 : 1);
        }
    }
}
