package io.qgrid.annealer.kernel;

/** A read's random numbers, from Mark Overton's RomuTrio32. The twin of random.h. */
final class RandomStream {
    private int x;
    private int y;
    private int z;

    private RandomStream(int x, int y, int z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    static RandomStream seeded(int[] seeds, int read) {
        int at = ReadBatch.WORDS_PER_SEED * read;
        return new RandomStream(seeds[at], seeds[at + 1], seeds[at + 2]);
    }

    /** +1 or -1 with equal chances. */
    byte nextSign() {
        return (byte) ((nextWord() >> 31) | 1);
    }

    float nextExponential() {
        return exponential(nextWord());
    }

    /** {@code -log2(|word| / 2^31)} to within 0.0002, and always positive. */
    static float exponential(int word) {
        int bits = Float.floatToRawIntBits((float) word);
        float m = Float.intBitsToFloat((bits & 0x007fffff) | 0x3f800000);
        float e = (bits << 1) >>> 24;
        float fraction = (((0.08213037f * m - 0.6497097f) * m + 2.1341302f) * m - 4.0863786f) * m;
        return 160.51985f - e + fraction;
    }

    private int nextWord() {
        int word = x;
        x = z * (int) 3323815723L;
        z = Integer.rotateLeft(z - y, 22);
        y = Integer.rotateLeft(y - word, 6);
        return word;
    }
}
