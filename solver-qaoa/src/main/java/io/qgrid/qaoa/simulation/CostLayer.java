package io.qgrid.qaoa.simulation;

import static io.qgrid.qaoa.simulation.Kernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.simulation.Kernel.LANES;
import static io.qgrid.qaoa.simulation.Kernel.LANE_QUBITS;
import static io.qgrid.qaoa.simulation.Kernel.ROW;
import static io.qgrid.qaoa.simulation.Kernel.ROWS;

/** Multiplies the tiles of one tiling by {@code magnitude * exp(i phase(x))}, from the tables of a {@link Diagonal}. */
final class CostLayer {
    private final Quadratic phase;
    private final double magnitude;
    private final int[] local;
    private final Amplitudes byEntry;
    private final Amplitudes byLane;
    private final float[] byRow;

    CostLayer(Quadratic phase, double magnitude, Tiling tiling) {
        this.phase = phase;
        this.magnitude = magnitude;
        local = tiling.localQubits();
        Diagonal diagonal = Diagonal.split(phase, local);
        byEntry = diagonal.byEntry().phases();
        byLane = diagonal.byLane().phases();
        Amplitudes rows = diagonal.byRow().phases();
        byRow = new float[2 * rows.re.length];
        for (int row = 0; row < rows.re.length; row++) {
            byRow[2 * row] = (float) rows.re[row];
            byRow[2 * row + 1] = (float) rows.im[row];
        }
    }

    /** Writes the tables of the tile at {@code origin} to the workspace. */
    void prepare(Workspace workspace, long origin) {
        float[] data = workspace.data;
        Amplitudes outside = workspace.scratch;
        outside.re[0] = 1;
        outside.im[0] = 0;
        for (int bit = 0; bit < BLOCK_QUBITS; bit++) {
            outside.extend(0, 1 << bit, phase.pull(local[bit], origin));
        }
        writeProducts(data, Workspace.BY_ENTRY, byEntry, outside, 0);

        outside.setPolar(0, magnitude, phase.at(origin));
        for (int bit = BLOCK_QUBITS; bit < local.length; bit++) {
            outside.extend(0, 1 << (bit - BLOCK_QUBITS), phase.pull(local[bit], origin));
        }
        writeProducts(data, Workspace.BY_LANE, byLane, outside, LANE_QUBITS);
    }

    private static void writeProducts(float[] data, int offset, Amplitudes table, Amplitudes factors, int shift) {
        for (int i = 0; i < table.re.length; i++) {
            double re = factors.re[i >> shift];
            double im = factors.im[i >> shift];
            int place = offset + i + (i & -LANES);
            data[place] = (float) (table.re[i] * re - table.im[i] * im);
            data[place + LANES] = (float) (table.re[i] * im + table.im[i] * re);
        }
    }

    void apply(Kernel kernel, float[] data, int block) {
        int offset = Workspace.TILE + block * Kernel.BLOCK;
        kernel.multiply(data, offset, Workspace.BY_ENTRY, Workspace.BY_LANE + block * ROW, byRow, block * ROWS);
    }
}
