package io.qgrid.qaoa.simulation;

import static io.qgrid.qaoa.simulation.Kernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.simulation.Kernel.LANES;
import static io.qgrid.qaoa.simulation.Kernel.ROWS;

import java.util.Arrays;

/**
 * The mean of a quadratic function under the probabilities of a state, gathered tile by tile. Floats hold sums of 64
 * terms at most, and the tiles' sums are added in the order of the tiles, whichever thread made them.
 */
final class EnergySum {
    private final Quadratic energy;
    private final int[] entryQubits;
    private final int[] blockQubits;
    private final double[] byEntry;
    private final double[] byLane;
    private final float[] byRow;
    private final double[] masses;
    private final double[] weighted;

    EnergySum(Quadratic energy, Tiling tiling) {
        this.energy = energy;
        int[] local = tiling.localQubits();
        entryQubits = Arrays.copyOf(local, BLOCK_QUBITS);
        blockQubits = Arrays.copyOfRange(local, BLOCK_QUBITS, local.length);
        Diagonal diagonal = Diagonal.split(energy, local);
        byEntry = diagonal.byEntry().values();
        byLane = diagonal.byLane().values();
        double[] rows = diagonal.byRow().values();
        byRow = new float[rows.length];
        for (int row = 0; row < rows.length; row++) {
            byRow[row] = (float) rows[row];
        }
        masses = new double[tiling.tiles()];
        weighted = new double[tiling.tiles()];
    }

    /** Adds the tile that is in the workspace. */
    void add(Kernel kernel, Workspace workspace, int tile, long origin) {
        float[] data = workspace.data;
        double[] outsideByEntry = workspace.scratch.re;
        double[] outsideByBlock = workspace.scratch.im;
        energy.pulls(0, entryQubits, origin, outsideByEntry);
        energy.pulls(energy.at(origin), blockQubits, origin, outsideByBlock);
        for (int i = 0; i < byEntry.length; i++) {
            data[Workspace.BY_ENTRY + i + (i & -LANES)] = (float) (byEntry[i] + outsideByEntry[i]);
        }

        float[] sums = new float[2 * LANES];
        double mass = 0;
        double sum = 0;
        for (int block = 0; block < 1 << blockQubits.length; block++) {
            kernel.weigh(data, Workspace.TILE + block * Kernel.BLOCK, Workspace.BY_ENTRY, byRow, block * ROWS, sums);
            for (int lane = 0; lane < LANES; lane++) {
                mass += sums[lane];
                sum += sums[LANES + lane] + sums[lane] * (byLane[block * LANES + lane] + outsideByBlock[block]);
            }
        }
        masses[tile] = mass;
        weighted[tile] = sum;
    }

    double mean() {
        double mass = 0;
        double sum = 0;
        for (int tile = 0; tile < masses.length; tile++) {
            mass += masses[tile];
            sum += weighted[tile];
        }
        return sum / mass;
    }
}
