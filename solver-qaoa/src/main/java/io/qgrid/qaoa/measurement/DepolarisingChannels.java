package io.qgrid.qaoa.measurement;

import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.numeric.LargeFloatArray;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.Arrays;

/** Applies the local noise model to the weights of the lowest qubits' states, in place. */
final class DepolarisingChannels {
    /** Groups of states that one thread takes at a time. */
    private static final int BATCH = 1 << 14;

    private DepolarisingChannels() {}

    static void apply(Noise noise, LargeFloatArray weights, int qubits, SimulationThreads threads) {
        double[] survival = new double[qubits];
        Arrays.fill(survival, noise.survival());
        for (Noise.NoisyPair link : noise.links()) {
            if (link.second() < qubits) {
                depolarise(weights, qubits, 1L << link.first(), 1L << link.second(), link.survival(), threads);
            } else if (link.first() < qubits) {
                survival[link.first()] *= link.survival();
            }
        }
        for (int qubit = 0; qubit < qubits; qubit++) {
            if (survival[qubit] < 1) {
                depolarise(weights, qubits, 0, 1L << qubit, survival[qubit], threads);
            }
        }
    }

    /**
     * Moves each group of states that differ only in two bits towards its mean. With a {@code low} of 0 there is one
     * bit, and each state stands in its group twice.
     */
    private static void depolarise(
            LargeFloatArray weights, int qubits, long low, long high, double survival, SimulationThreads threads) {
        long groups = 1L << (qubits - Long.bitCount(low | high));
        int length = (int) Math.min(groups, BATCH);
        float lost = (float) (1 - survival);
        threads.forEach((int) (groups / length), batch -> {
            long first = insertZero(insertZero((long) batch * length, low), high);
            float[] neither = weights.chunk(first);
            float[] withLow = weights.chunk(first | low);
            float[] withHigh = weights.chunk(first | high);
            float[] both = weights.chunk(first | low | high);
            for (int group = 0; group < length; group++) {
                long state = first | insertZero(insertZero(group, low), high);
                float a = neither[LargeFloatArray.offset(state)];
                float b = withLow[LargeFloatArray.offset(state | low)];
                float c = withHigh[LargeFloatArray.offset(state | high)];
                float d = both[LargeFloatArray.offset(state | low | high)];
                float mean = ((a + b) + (c + d)) / 4;
                neither[LargeFloatArray.offset(state)] = a + lost * (mean - a);
                withLow[LargeFloatArray.offset(state | low)] = b + lost * (mean - b);
                withHigh[LargeFloatArray.offset(state | high)] = c + lost * (mean - c);
                both[LargeFloatArray.offset(state | low | high)] = d + lost * (mean - d);
            }
        });
    }

    /** Inserts a 0 into a number at the place of the mask {@code bit}. The bits from there on move up by one. */
    private static long insertZero(long number, long bit) {
        return number + (number & -bit);
    }
}
