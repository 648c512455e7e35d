package io.qgrid.annealer.walk;

/**
 * Decision bits that change together. Its value is the sum of the worths of its set bits. It changes by adding flips
 * to the state's pending move.
 */
sealed interface WalkVariable permits IntegerVariable, OneHotVariable {
    int[] bits();

    long worth(int position);

    /** Takes its first value, at random. Its bits must be clear, and the variables before it must have their values. */
    void randomise(WalkState state, WalkRandom random);

    /** Takes another value at random. */
    void change(WalkState state, WalkRandom random);

    /** Flips one of its bits, and others as that demands. An integer moves by about {@code times} that bit's worth. */
    void flip(int bit, double times, WalkState state, WalkRandom random);
}
