package io.qgrid.qaoa.statevector;

import io.qgrid.qaoa.numeric.ComplexArray;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A thread's copy of one tile, with room for the tile's phase tables.
 *
 * <p>A vector that straddles two cache lines costs double, and Java has no aligned arrays. But G1 puts an array of
 * half a region or more at the start of a region, so the array is made that large and the tile starts 64 bytes in,
 * counting the 16-byte header. Under another collector only the speed differs.
 */
final class TileBuffer implements AutoCloseable {
    static final int TILE = 12;
    static final int BY_ENTRY = TILE + (2 << Tiling.TILE_QUBITS);
    static final int BY_LANE = BY_ENTRY + AmplitudeKernel.BLOCK;

    /** G1's regions are 1/2048 of the heap, rounded up to a power of two, and at most 32 MiB. */
    private static final long HALF_REGION_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 2048, 16 << 20);

    private static final Queue<TileBuffer> IDLE = new ConcurrentLinkedQueue<>();

    final float[] data = new float[Math.max(BY_LANE + AmplitudeKernel.BLOCK, (int) HALF_REGION_BYTES / Float.BYTES)];

    /**
     * Reused while the tables are made. A new array for every tile would grow the heap by gigabytes around a large
     * state.
     */
    final ComplexArray scratch = new ComplexArray(1 << AmplitudeKernel.BLOCK_QUBITS);

    private TileBuffer() {}

    static TileBuffer borrow() {
        TileBuffer idle = IDLE.poll();
        return idle != null ? idle : new TileBuffer();
    }

    @Override
    public void close() {
        IDLE.add(this);
    }
}
