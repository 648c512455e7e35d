package io.qgrid.qaoa.simulation;

import static io.qgrid.qaoa.simulation.Kernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.simulation.Kernel.LANE_QUBITS;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A quadratic function on a tile, as three small tables in place of one entry per amplitude. A tile's index is (block,
 * row, lane) and no term has more than two bits, so {@code f = entry(row, lane) + lane(block, lane) + row(block, row)}.
 * The bits outside the tile add a constant and linear terms, which differ from tile to tile.
 */
record Diagonal(Quadratic byEntry, Quadratic byLane, Quadratic byRow) {
    static Diagonal split(Quadratic function, int[] local) {
        int[] lanesAndBlocks = IntStream.concat(
                        Arrays.stream(local, 0, LANE_QUBITS), Arrays.stream(local, BLOCK_QUBITS, local.length))
                .toArray();
        int[] rowsAndBlocks = Arrays.copyOfRange(local, LANE_QUBITS, local.length);
        return new Diagonal(
                function.select(Arrays.copyOf(local, BLOCK_QUBITS), (low, high) -> true),
                function.select(lanesAndBlocks, (low, high) -> high >= LANE_QUBITS),
                function.select(rowsAndBlocks, (low, high) -> low < Kernel.ROW_QUBITS && high >= Kernel.ROW_QUBITS));
    }
}
