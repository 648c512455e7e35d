package io.qgrid.qaoa.simulation;

import io.qgrid.qaoa.circuit.Noise;
import java.util.Arrays;

/** Applies the local noise model to the weights of the lowest qubits' states, in place. */
final class Scrambler {
    /** Groups of states that one thread takes at a time. */
    private static final int BATCH = 1 << 14;

    private Scrambler() {}

    static void apply(Noise noise, Floats weights, int qubits, Workers workers) {
        double[] survival = new double[qubits];
        Arrays.fill(survival, noise.survival());
        for (Noise.Link link : noise.links()) {
            if (link.second() < qubits) {
                scramble(weights, qubits, 1L << link.first(), 1L << link.second(), link.survival(), workers);
            } else if (link.first() < qubits) {
                survival[link.first()] *= link.survival();
            }
        }
        for (int qubit = 0; qubit < qubits; qubit++) {
            if (survival[qubit] < 1) {
                scramble(weights, qubits, 0, 1L << qubit, survival[qubit], workers);
            }
        }
    }

    /**
     * Moves each group of states that differ only in two bits towards its mean. With a {@code low} of 0 there is one
     * bit, and each state stands in its group twice.
     */
    private static void scramble(Floats weights, int qubits, long low, long high, double survival, Workers workers) {
        long groups = 1L << (qubits - Long.bitCount(low | high));
        int length = (int) Math.min(groups, BATCH);
        float lost = (float) (1 - survival);
        workers.forEach((int) (groups / length), batch -> {
            long first = open(open((long) batch * length, low), high);
            float[] neither = weights.chunk(first);
            float[] withLow = weights.chunk(first | low);
            float[] withHigh = weights.chunk(first | high);
            float[] both = weights.chunk(first | low | high);
            for (int group = 0; group < length; group++) {
                long state = first | open(open(group, low), high);
                float a = neither[Floats.offset(state)];
                float b = withLow[Floats.offset(state | low)];
                float c = withHigh[Floats.offset(state | high)];
                float d = both[Floats.offset(state | low | high)];
                float mean = ((a + b) + (c + d)) / 4;
                neither[Floats.offset(state)] = a + lost * (mean - a);
                withLow[Floats.offset(state | low)] = b + lost * (mean - b);
                withHigh[Floats.offset(state | high)] = c + lost * (mean - c);
                both[Floats.offset(state | low | high)] = d + lost * (mean - d);
            }
        });
    }

    /** Shifts the bits of a number up from {@code bit} on, which leaves that one clear. */
    private static long open(long number, long bit) {
        return number + (number & -bit);
    }
}
