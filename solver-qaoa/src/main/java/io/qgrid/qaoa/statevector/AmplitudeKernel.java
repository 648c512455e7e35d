package io.qgrid.qaoa.statevector;

/**
 * The inner loops of the state vector. Every implementation does the same operations on each float in the same order,
 * so results are identical to the bit at any vector width.
 *
 * <p>Amplitudes are stored in rows: 16 real parts, then their 16 imaginary parts. A block is 64 rows, 8 KiB, and stays
 * in the first-level cache. All offsets count floats in one array.
 */
interface AmplitudeKernel {
    int LANE_QUBITS = 4;
    int LANES = 1 << LANE_QUBITS;
    int ROW = 2 * LANES;
    int ROW_QUBITS = 6;
    int ROWS = 1 << ROW_QUBITS;
    int BLOCK_QUBITS = LANE_QUBITS + ROW_QUBITS;
    int BLOCK = ROWS * ROW;

    /** The fastest kernel that this JVM can run. */
    static AmplitudeKernel fastest() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            try {
                // By name, so that nothing else needs the incubator module to compile or to link.
                return Class.forName(AmplitudeKernel.class.getPackageName() + ".VectorKernel")
                        .asSubclass(AmplitudeKernel.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the QAOA vector kernel is missing from this build", e);
            }
        }
        System.getLogger(AmplitudeKernel.class.getName())
                .log(
                        System.Logger.Level.WARNING,
                        "QAOA runs without SIMD, several times slower."
                                + " Start Java with --add-modules jdk.incubator.vector.");
        return new ScalarKernel();
    }

    /**
     * For each index bit from {@code fromBit} up to {@code toBit}, turns every pair (a, b) of floats that differ in
     * that bit into {@code (a - t b, b + t a)}, with {@code t = tangents[bit]}. It covers the {@code 2^toBit} floats at
     * {@code offset}, which are at least a block.
     */
    void rotate(float[] data, int offset, float[] tangents, int fromBit, int toBit);

    /**
     * Multiplies amplitude (row, lane) of the block at {@code offset} by entry (row, lane) of the block at
     * {@code byEntry}, entry lane of the row at {@code byLane}, and complex number {@code firstRow + row} of
     * {@code byRow}.
     */
    void multiply(float[] data, int offset, int byEntry, int byLane, float[] byRow, int firstRow);

    /**
     * Sums over the rows of the block at {@code offset}: per lane, the probabilities into the first half of
     * {@code sums}, and into the second half the probabilities times the sum of the real part of entry (row, lane) of
     * the block at {@code byEntry} and {@code byRow[firstRow + row]}.
     */
    void weigh(float[] data, int offset, int byEntry, float[] byRow, int firstRow, float[] sums);
}
