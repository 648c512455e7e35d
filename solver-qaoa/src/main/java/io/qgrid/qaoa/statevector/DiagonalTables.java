package io.qgrid.qaoa.statevector;

import static io.qgrid.qaoa.statevector.AmplitudeKernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.LANE_QUBITS;

import io.qgrid.qaoa.numeric.QuadraticFunction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A quadratic function on a tile, as three small tables in place of one entry per amplitude. A tile's index is (block,
 * row, lane) and no term has more than two bits, so {@code f = entry(row, lane) + lane(block, lane) + row(block, row)}.
 * The bits outside the tile add a constant and linear terms, which differ from tile to tile.
 */
record DiagonalTables(QuadraticFunction byEntry, QuadraticFunction byLane, QuadraticFunction byRow) {
    static DiagonalTables split(QuadraticFunction function, int[] local) {
        int[] lanesAndBlocks = IntStream.concat(
                        Arrays.stream(local, 0, LANE_QUBITS), Arrays.stream(local, BLOCK_QUBITS, local.length))
                .toArray();
        int[] rowsAndBlocks = Arrays.copyOfRange(local, LANE_QUBITS, local.length);
        return new DiagonalTables(
                function.select(Arrays.copyOf(local, BLOCK_QUBITS), (low, high) -> true),
                function.select(lanesAndBlocks, (low, high) -> high >= LANE_QUBITS),
                function.select(
                        rowsAndBlocks,
                        (low, high) -> low < AmplitudeKernel.ROW_QUBITS && high >= AmplitudeKernel.ROW_QUBITS));
    }
}
