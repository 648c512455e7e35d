package io.qgrid.annealer.walk;

/**
 * The bits of a one-hot row, of which exactly one is set. Its value is that bit's position.
 *
 * @param permutation empty, or the bits of all the rows whose values must differ, in the order of those values
 * @param place this row's among them
 */
record OneHotVariable(int[] bits, int[][] permutation, int place) implements WalkVariable {
    static OneHotVariable alone(int[] bits) {
        return new OneHotVariable(bits, new int[0][], 0);
    }

    @Override
    public long worth(int position) {
        return position;
    }

    /** In a permutation, this is a step of Fisher and Yates's shuffle. */
    @Override
    public void randomise(WalkState state, WalkRandom random) {
        if (permutation.length == 0) {
            state.flip(bits[random.below(bits.length)]);
        } else {
            state.flip(bits[place]);
            int partner = random.below(place + 1);
            if (partner != place) {
                swap(permutation[partner], state);
            }
        }
    }

    @Override
    public void change(WalkState state, WalkRandom random) {
        if (permutation.length > 0) {
            swap(permutation[random.other(bits.length, place)], state);
        } else if (bits.length > 1) {
            move(bits, random.other(bits.length, value(bits, state)), state);
        }
    }

    @Override
    public void flip(int bit, double times, WalkState state, WalkRandom random) {
        if (state.isSet(bit)) {
            change(state, random);
            return;
        }
        int wanted = (int) state.worth(bit);
        for (int[] partner : permutation) {
            if (state.isSet(partner[wanted])) {
                swap(partner, state);
                return;
            }
        }
        move(bits, wanted, state);
    }

    private void swap(int[] partner, WalkState state) {
        int own = value(bits, state);
        move(bits, value(partner, state), state);
        move(partner, own, state);
    }

    private static void move(int[] row, int value, WalkState state) {
        state.flip(row[value(row, state)]);
        state.flip(row[value]);
    }

    private static int value(int[] row, WalkState state) {
        return (int) state.valueAt(row[0]);
    }
}
