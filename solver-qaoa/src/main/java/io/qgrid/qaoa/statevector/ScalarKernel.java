package io.qgrid.qaoa.statevector;

/** The kernel in plain Java, for a JVM that was started without the Vector API. */
final class ScalarKernel implements AmplitudeKernel {
    @Override
    public void rotate(float[] data, int offset, float[] tangents, int fromBit, int toBit) {
        for (int bit = fromBit; bit < toBit; bit++) {
            float tangent = tangents[bit];
            int stride = 1 << bit;
            for (int pair = 0; tangent != 0 && pair < 1 << (toBit - 1); pair++) {
                int i = offset + pair + (pair & -stride);
                float a = data[i];
                float b = data[i + stride];
                data[i] = Math.fma(b, -tangent, a);
                data[i + stride] = Math.fma(a, tangent, b);
            }
        }
    }

    @Override
    public void multiply(float[] data, int offset, int byEntry, int byLane, float[] byRow, int firstRow) {
        for (int row = 0; row < ROWS; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int i = row * ROW + lane;
                times(data, offset + i, data[byEntry + i], data[byEntry + i + LANES]);
                times(data, offset + i, data[byLane + lane], data[byLane + lane + LANES]);
                times(data, offset + i, byRow[2 * (firstRow + row)], byRow[2 * (firstRow + row) + 1]);
            }
        }
    }

    private static void times(float[] data, int i, float byRe, float byIm) {
        float re = data[i];
        float im = data[i + LANES];
        data[i] = Math.fma(re, byRe, -(im * byIm));
        data[i + LANES] = Math.fma(re, byIm, im * byRe);
    }

    @Override
    public void weigh(float[] data, int offset, int byEntry, float[] byRow, int firstRow, float[] sums) {
        for (int lane = 0; lane < LANES; lane++) {
            float mass = 0;
            float weighted = 0;
            for (int row = 0; row < ROWS; row++) {
                int i = row * ROW + lane;
                float re = data[offset + i];
                float im = data[offset + i + LANES];
                float probability = Math.fma(re, re, im * im);
                mass += probability;
                weighted = Math.fma(probability, data[byEntry + i] + byRow[firstRow + row], weighted);
            }
            sums[lane] = mass;
            sums[LANES + lane] = weighted;
        }
    }
}
