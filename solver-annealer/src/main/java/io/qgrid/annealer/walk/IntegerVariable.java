package io.qgrid.annealer.walk;

import io.qgrid.program.BinaryExpansion;
import java.util.stream.IntStream;

/** A whole number from 0 to {@code range}, as the bits of a {@link BinaryExpansion}. A lone bit has range 1. */
record IntegerVariable(int first, long range) implements WalkVariable {
    @Override
    public int[] bits() {
        return IntStream.range(first, first + BinaryExpansion.bits(range)).toArray();
    }

    @Override
    public long worth(int position) {
        return Math.min(1L << position, range + 1 - (1L << position));
    }

    @Override
    public void randomise(WalkState state, WalkRandom random) {
        set((long) (random.fraction() * (double) (range + 1)), state);
    }

    /** Steps up or down by a power of two. */
    @Override
    public void change(WalkState state, WalkRandom random) {
        if (range == 1) {
            state.flip(first);
            return;
        }
        long value = state.valueAt(first);
        long step = 1L << random.below(BinaryExpansion.bits(range));
        boolean up = value == 0 || (value < range && random.below(2) == 0);
        set(up ? value + step : value - step, state);
    }

    @Override
    public void flip(int bit, double times, WalkState state, WalkRandom random) {
        if (range == 1) {
            state.flip(first);
            return;
        }
        long step = Math.max(1, (long) (times * (double) worth(bit - first) + random.fraction()));
        set(state.valueAt(first) + (state.isSet(bit) ? -step : step), state);
    }

    /** To the nearest value within the range. */
    private void set(long wanted, WalkState state) {
        long value = Math.max(0, Math.min(wanted, range));
        int last = BinaryExpansion.bits(range) - 1;
        long pattern = value < 1L << last ? value : value - worth(last) + (1L << last);
        for (int position = 0; position <= last; position++) {
            if (state.isSet(first + position) != ((pattern >>> position & 1) != 0)) {
                state.flip(first + position);
            }
        }
    }
}
