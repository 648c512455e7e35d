package io.qgrid.qaoa.statevector;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way to cut a state into tiles that fit the second-level cache. Within a tile the lowest {@code runQubits} qubits
 * vary, and so do the qubits from {@code firstMixed} up to {@code endMixed}, which this tiling mixes.
 */
record Tiling(int qubits, int runQubits, int firstMixed, int endMixed) {
    /** 512 KiB of amplitudes, half of a server core's second-level cache. */
    static final int TILE_QUBITS = 16;

    /** With more, a tile's contiguous runs would be under 512 bytes, which memory delivers far more slowly. */
    private static final int MOST_STRIDED_QUBITS = 10;

    /** Tilings that between them mix each qubit once. The tiles of the first are contiguous. */
    static List<Tiling> covering(int qubits) {
        int first = Math.min(qubits, TILE_QUBITS);
        List<Tiling> tilings = new ArrayList<>(List.of(new Tiling(qubits, first, 0, first)));
        while (first < qubits) {
            // Where several tilings are needed, 6 qubits each are two whole sweeps of the kernel.
            int mixed = qubits - first > MOST_STRIDED_QUBITS ? 6 : qubits - first;
            tilings.add(new Tiling(qubits, TILE_QUBITS - mixed, first, first + mixed));
            first += mixed;
        }
        return tilings;
    }

    int tileQubits() {
        return Math.min(qubits, TILE_QUBITS);
    }

    int tiles() {
        return 1 << (qubits - tileQubits());
    }

    /** The qubit behind each bit of an index within a tile. */
    int[] localQubits() {
        return IntStream.range(0, tileQubits())
                .map(bit -> bit < runQubits ? bit : firstMixed + bit - runQubits)
                .toArray();
    }

    /** The state index of a tile's first amplitude. */
    long origin(int tile) {
        int between = Math.max(0, firstMixed - runQubits);
        return (long) (tile & ((1 << between) - 1)) << runQubits | (long) (tile >> between) << endMixed;
    }

    int runs() {
        return 1 << (tileQubits() - runQubits);
    }

    /** The state index at which a run of a tile starts. */
    long runStart(long origin, int run) {
        return origin | (long) run << firstMixed;
    }

    /**
     * The kernel's tangents by bit of a float's index in a tile, to mix those of this tiling's qubits below a limit.
     * The bit above the lanes tells real parts from imaginary ones, and is no qubit.
     */
    float[] tangents(float tangent, int qubitLimit) {
        int[] local = localQubits();
        float[] tangents = new float[local.length + 1];
        for (int bit = 0; bit < local.length; bit++) {
            if (local[bit] >= firstMixed && local[bit] < qubitLimit) {
                tangents[bit < AmplitudeKernel.LANE_QUBITS ? bit : bit + 1] = tangent;
            }
        }
        return tangents;
    }
}
