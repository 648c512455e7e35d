package io.qgrid.qaoa.statevector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. The loops are written out because the JIT keeps a vector in a register only while it
 * stays within one compiled method.
 */
final class VectorKernel implements AmplitudeKernel {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > LANES ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final int WIDTH_BITS = Integer.numberOfTrailingZeros(WIDTH);
    private static final VectorShuffle<Float> PARTNER_0 = partner(0);
    private static final VectorShuffle<Float> PARTNER_1 = partner(1);
    private static final VectorShuffle<Float> PARTNER_2 = partner(2);
    private static final VectorShuffle<Float> PARTNER_3 = partner(3);

    /** Row b has -1 in the lanes where bit b is clear, and +1 where it is set. */
    private static final float[] SIGNS = new float[LANE_QUBITS * LANES];

    static {
        for (int i = 0; i < SIGNS.length; i++) {
            SIGNS[i] = (i % LANES >> (i / LANES) & 1) == 0 ? -1 : 1;
        }
    }

    private static VectorShuffle<Float> partner(int bit) {
        return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ (1 << bit)) % WIDTH);
    }

    private static FloatVector load(float[] data, int offset) {
        return FloatVector.fromArray(SPECIES, data, offset);
    }

    @Override
    public void rotate(float[] data, int offset, float[] tangents, int fromBit, int toBit) {
        int bit = fromBit;
        while (bit < toBit) {
            if (tangents[bit] == 0) {
                bit++;
            } else if (bit < WIDTH_BITS) {
                rotateLanes(data, offset, 1 << toBit, tangents);
                bit = WIDTH_BITS;
            } else {
                // A last group of one or two bits borrows the bits below it, which a tangent of 0 leaves as they are.
                int low = Math.min(bit, toBit - 3);
                float first = low < bit ? 0 : tangents[low];
                float second = low + 1 < bit ? 0 : tangents[low + 1];
                rotateThree(data, offset, 1 << toBit, 1 << low, first, second, tangents[low + 2]);
                bit += 3;
            }
        }
    }

    /** Rotates the bits whose pairs lie within one vector. Four vectors share the check of each shuffle's indexes. */
    private static void rotateLanes(float[] data, int offset, int length, float[] tangents) {
        FloatVector signed0 = load(SIGNS, 0).mul(tangents[0]);
        FloatVector signed1 = load(SIGNS, LANES).mul(tangents[1]);
        FloatVector signed2 = load(SIGNS, 2 * LANES).mul(tangents[2]);
        FloatVector signed3 = load(SIGNS, 3 * LANES).mul(tangents[3]);
        for (int i = offset; i < offset + length; i += 4 * WIDTH) {
            FloatVector a = load(data, i);
            FloatVector b = load(data, i + WIDTH);
            FloatVector c = load(data, i + 2 * WIDTH);
            FloatVector d = load(data, i + 3 * WIDTH);
            a = a.rearrange(PARTNER_0).fma(signed0, a);
            b = b.rearrange(PARTNER_0).fma(signed0, b);
            c = c.rearrange(PARTNER_0).fma(signed0, c);
            d = d.rearrange(PARTNER_0).fma(signed0, d);
            if (WIDTH_BITS > 1) {
                a = a.rearrange(PARTNER_1).fma(signed1, a);
                b = b.rearrange(PARTNER_1).fma(signed1, b);
                c = c.rearrange(PARTNER_1).fma(signed1, c);
                d = d.rearrange(PARTNER_1).fma(signed1, d);
            }
            if (WIDTH_BITS > 2) {
                a = a.rearrange(PARTNER_2).fma(signed2, a);
                b = b.rearrange(PARTNER_2).fma(signed2, b);
                c = c.rearrange(PARTNER_2).fma(signed2, c);
                d = d.rearrange(PARTNER_2).fma(signed2, d);
            }
            if (WIDTH_BITS > 3) {
                a = a.rearrange(PARTNER_3).fma(signed3, a);
                b = b.rearrange(PARTNER_3).fma(signed3, b);
                c = c.rearrange(PARTNER_3).fma(signed3, c);
                d = d.rearrange(PARTNER_3).fma(signed3, d);
            }
            a.intoArray(data, i);
            b.intoArray(data, i + WIDTH);
            c.intoArray(data, i + 2 * WIDTH);
            d.intoArray(data, i + 3 * WIDTH);
        }
    }

    /**
     * Rotates three neighbouring bits in one sweep. Eight vectors and six factors fill AVX2's 16 registers, and eight
     * streams a power of two apart are as many as an 8-way cache holds.
     */
    private static void rotateThree(float[] data, int offset, int length, int stride, float t0, float t1, float t2) {
        FloatVector plus0 = FloatVector.broadcast(SPECIES, t0);
        FloatVector minus0 = FloatVector.broadcast(SPECIES, -t0);
        FloatVector plus1 = FloatVector.broadcast(SPECIES, t1);
        FloatVector minus1 = FloatVector.broadcast(SPECIES, -t1);
        FloatVector plus2 = FloatVector.broadcast(SPECIES, t2);
        FloatVector minus2 = FloatVector.broadcast(SPECIES, -t2);
        for (int group = 0; group < length / 8; group += WIDTH) {
            int i = offset + group + 7 * (group & -stride);
            FloatVector a0 = load(data, i);
            FloatVector a1 = load(data, i + stride);
            FloatVector a2 = load(data, i + 2 * stride);
            FloatVector a3 = load(data, i + 3 * stride);
            FloatVector a4 = load(data, i + 4 * stride);
            FloatVector a5 = load(data, i + 5 * stride);
            FloatVector a6 = load(data, i + 6 * stride);
            FloatVector a7 = load(data, i + 7 * stride);
            FloatVector b0 = a1.fma(minus0, a0);
            FloatVector b1 = a0.fma(plus0, a1);
            FloatVector b2 = a3.fma(minus0, a2);
            FloatVector b3 = a2.fma(plus0, a3);
            FloatVector b4 = a5.fma(minus0, a4);
            FloatVector b5 = a4.fma(plus0, a5);
            FloatVector b6 = a7.fma(minus0, a6);
            FloatVector b7 = a6.fma(plus0, a7);
            FloatVector c0 = b2.fma(minus1, b0);
            FloatVector c1 = b3.fma(minus1, b1);
            FloatVector c2 = b0.fma(plus1, b2);
            FloatVector c3 = b1.fma(plus1, b3);
            FloatVector c4 = b6.fma(minus1, b4);
            FloatVector c5 = b7.fma(minus1, b5);
            FloatVector c6 = b4.fma(plus1, b6);
            FloatVector c7 = b5.fma(plus1, b7);
            c4.fma(minus2, c0).intoArray(data, i);
            c5.fma(minus2, c1).intoArray(data, i + stride);
            c6.fma(minus2, c2).intoArray(data, i + 2 * stride);
            c7.fma(minus2, c3).intoArray(data, i + 3 * stride);
            c0.fma(plus2, c4).intoArray(data, i + 4 * stride);
            c1.fma(plus2, c5).intoArray(data, i + 5 * stride);
            c2.fma(plus2, c6).intoArray(data, i + 6 * stride);
            c3.fma(plus2, c7).intoArray(data, i + 7 * stride);
        }
    }

    @Override
    public void multiply(float[] data, int offset, int byEntry, int byLane, float[] byRow, int firstRow) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector laneRe = load(data, byLane + lane);
            FloatVector laneIm = load(data, byLane + lane + LANES);
            for (int row = 0; row < ROWS; row++) {
                int i = row * ROW + lane;
                FloatVector re0 = load(data, offset + i);
                FloatVector im0 = load(data, offset + i + LANES);
                FloatVector entryRe = load(data, byEntry + i);
                FloatVector entryIm = load(data, byEntry + i + LANES);
                FloatVector rowRe = FloatVector.broadcast(SPECIES, byRow[2 * (firstRow + row)]);
                FloatVector rowIm = FloatVector.broadcast(SPECIES, byRow[2 * (firstRow + row) + 1]);
                FloatVector re1 = re0.fma(entryRe, im0.mul(entryIm).neg());
                FloatVector im1 = re0.fma(entryIm, im0.mul(entryRe));
                FloatVector re2 = re1.fma(laneRe, im1.mul(laneIm).neg());
                FloatVector im2 = re1.fma(laneIm, im1.mul(laneRe));
                re2.fma(rowRe, im2.mul(rowIm).neg()).intoArray(data, offset + i);
                re2.fma(rowIm, im2.mul(rowRe)).intoArray(data, offset + i + LANES);
            }
        }
    }

    @Override
    public void weigh(float[] data, int offset, int byEntry, float[] byRow, int firstRow, float[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector mass = FloatVector.zero(SPECIES);
            FloatVector weighted = FloatVector.zero(SPECIES);
            for (int row = 0; row < ROWS; row++) {
                int i = row * ROW + lane;
                FloatVector re = load(data, offset + i);
                FloatVector im = load(data, offset + i + LANES);
                FloatVector probability = re.fma(re, im.mul(im));
                mass = mass.add(probability);
                weighted = probability.fma(load(data, byEntry + i).add(byRow[firstRow + row]), weighted);
            }
            mass.intoArray(sums, lane);
            weighted.intoArray(sums, LANES + lane);
        }
    }
}
