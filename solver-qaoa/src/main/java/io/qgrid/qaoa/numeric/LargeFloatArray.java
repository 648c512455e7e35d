package io.qgrid.qaoa.numeric;

/** An array of a power of two floats, which may be longer than Java's arrays can be. */
public final class LargeFloatArray {
    /** 256 MiB: large enough that the collector's rounding up to whole regions adds an eighth at most. */
    private static final int CHUNK_BITS = 26;

    private final float[][] chunks;

    public LargeFloatArray(int bits, SimulationThreads threads) {
        chunks = new float[1 << Math.max(0, bits - CHUNK_BITS)][];
        threads.forEach(chunks.length, chunk -> chunks[chunk] = new float[1 << Math.min(bits, CHUNK_BITS)]);
    }

    /** The array that holds an index, and with it any aligned run of up to 2^26 floats around that index. */
    public float[] chunk(long index) {
        return chunks[(int) (index >>> CHUNK_BITS)];
    }

    public static int offset(long index) {
        return (int) index & ((1 << CHUNK_BITS) - 1);
    }

    public float get(long index) {
        return chunk(index)[offset(index)];
    }

    public void set(long index, float value) {
        chunk(index)[offset(index)] = value;
    }
}
