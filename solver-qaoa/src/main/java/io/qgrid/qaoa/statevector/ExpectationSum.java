package io.qgrid.qaoa.statevector;

import static io.qgrid.qaoa.statevector.AmplitudeKernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.LANES;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.ROWS;

import io.qgrid.qaoa.numeric.QuadraticFunction;
import java.util.Arrays;

/**
 * The mean of a quadratic function under the probabilities of a state, gathered tile by tile. Floats hold sums of 64
 * terms at most, and the tiles' sums are added in the order of the tiles, whichever thread made them.
 */
final class ExpectationSum {
    private final QuadraticFunction energy;
    private final int[] entryQubits;
    private final int[] blockQubits;
    private final double[] byEntry;
    private final double[] byLane;
    private final float[] byRow;
    private final double[] masses;
    private final double[] weighted;

    ExpectationSum(QuadraticFunction energy, Tiling tiling) {
        this.energy = energy;
        int[] local = tiling.localQubits();
        entryQubits = Arrays.copyOf(local, BLOCK_QUBITS);
        blockQubits = Arrays.copyOfRange(local, BLOCK_QUBITS, local.length);
        DiagonalTables diagonal = DiagonalTables.split(energy, local);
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

    /** Adds the tile that is in the buffer. */
    void add(AmplitudeKernel kernel, TileBuffer buffer, int tile, long origin) {
        float[] data = buffer.data;
        double[] outsideByEntry = buffer.scratch.re;
        double[] outsideByBlock = buffer.scratch.im;
        energy.tabulatePairTerms(0, entryQubits, origin, outsideByEntry);
        energy.tabulatePairTerms(energy.at(origin), blockQubits, origin, outsideByBlock);
        for (int i = 0; i < byEntry.length; i++) {
            data[TileBuffer.BY_ENTRY + i + (i & -LANES)] = (float) (byEntry[i] + outsideByEntry[i]);
        }

        float[] sums = new float[2 * LANES];
        double mass = 0;
        double sum = 0;
        for (int block = 0; block < 1 << blockQubits.length; block++) {
            kernel.weigh(
                    data,
                    TileBuffer.TILE + block * AmplitudeKernel.BLOCK,
                    TileBuffer.BY_ENTRY,
                    byRow,
                    block * ROWS,
                    sums);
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
