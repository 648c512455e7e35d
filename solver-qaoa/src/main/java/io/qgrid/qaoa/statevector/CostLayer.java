package io.qgrid.qaoa.statevector;

import static io.qgrid.qaoa.statevector.AmplitudeKernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.LANES;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.LANE_QUBITS;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.ROW;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.ROWS;

import io.qgrid.qaoa.numeric.ComplexArray;
import io.qgrid.qaoa.numeric.QuadraticFunction;

/**
 * Multiplies the tiles of one tiling by {@code magnitude * exp(i phase(x))}, from the tables of a {@link
 * DiagonalTables}.
 */
final class CostLayer {
    private final QuadraticFunction phase;
    private final double magnitude;
    private final int[] local;
    private final ComplexArray byEntry;
    private final ComplexArray byLane;
    private final float[] byRow;

    CostLayer(QuadraticFunction phase, double magnitude, Tiling tiling) {
        this.phase = phase;
        this.magnitude = magnitude;
        local = tiling.localQubits();
        DiagonalTables diagonal = DiagonalTables.split(phase, local);
        byEntry = diagonal.byEntry().phases();
        byLane = diagonal.byLane().phases();
        ComplexArray rows = diagonal.byRow().phases();
        byRow = new float[2 * rows.re.length];
        for (int row = 0; row < rows.re.length; row++) {
            byRow[2 * row] = (float) rows.re[row];
            byRow[2 * row + 1] = (float) rows.im[row];
        }
    }

    /** Writes the tables of the tile at {@code origin} to the buffer. */
    void prepare(TileBuffer buffer, long origin) {
        float[] data = buffer.data;
        ComplexArray outside = buffer.scratch;
        outside.re[0] = 1;
        outside.im[0] = 0;
        for (int bit = 0; bit < BLOCK_QUBITS; bit++) {
            outside.extend(0, 1 << bit, phase.pairTerms(local[bit], origin));
        }
        writeProducts(data, TileBuffer.BY_ENTRY, byEntry, outside, 0);

        outside.setPolar(0, magnitude, phase.at(origin));
        for (int bit = BLOCK_QUBITS; bit < local.length; bit++) {
            outside.extend(0, 1 << (bit - BLOCK_QUBITS), phase.pairTerms(local[bit], origin));
        }
        writeProducts(data, TileBuffer.BY_LANE, byLane, outside, LANE_QUBITS);
    }

    private static void writeProducts(float[] data, int offset, ComplexArray table, ComplexArray factors, int shift) {
        for (int i = 0; i < table.re.length; i++) {
            double re = factors.re[i >> shift];
            double im = factors.im[i >> shift];
            int place = offset + i + (i & -LANES);
            data[place] = (float) (table.re[i] * re - table.im[i] * im);
            data[place + LANES] = (float) (table.re[i] * im + table.im[i] * re);
        }
    }

    void apply(AmplitudeKernel kernel, float[] data, int block) {
        int offset = TileBuffer.TILE + block * AmplitudeKernel.BLOCK;
        kernel.multiply(data, offset, TileBuffer.BY_ENTRY, TileBuffer.BY_LANE + block * ROW, byRow, block * ROWS);
    }
}
