package io.qgrid.annealer.kernel;

import io.qgrid.program.Bits;
import java.util.List;

/**
 * The reads that anneal together in one batch. A read's sample depends on the job's seed and on its own number alone.
 *
 * @param first the number of the first read
 * @param initialStates where the batch's first reads start, for the Metropolis kernels; the others start at random
 */
public record ReadBatch(long seed, int first, int count, List<long[]> initialStates) {
    /** Four vectors of the widest instruction set. */
    public static final int PER_BATCH = 64;

    static final int WORDS_PER_SEED = 3;

    public ReadBatch(long seed, int first, int count) {
        this(seed, first, count, List.of());
    }

    /** See {@link Bits#byVariable}. Empty without initial states. */
    long[] initialBits(int variables) {
        return Bits.byVariable(initialStates, initialStates.isEmpty() ? 0 : variables);
    }

    /** The states of the random streams. Vectors are filled even when fewer reads are wanted. */
    int[] streamSeeds() {
        int[] words = new int[WORDS_PER_SEED * PER_BATCH];
        long base = moveSeed();
        for (int k = 0; k < words.length; k++) {
            words[k] = (int) splitMix(base, (long) WORDS_PER_SEED * first + k + 1);
        }
        return words;
    }

    /** Seeds the moves that slack-free offers to every read. */
    long moveSeed() {
        return splitMix(seed, 1);
    }

    /** Seeds the errors that a device makes in this batch's coefficients. */
    public long errorSeed() {
        return splitMix(splitMix(seed, 2), first + 1L);
    }

    /** Output number {@code index} of Steele, Lea and Flood's SplitMix64. */
    private static long splitMix(long seed, long index) {
        long z = seed + index * 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
