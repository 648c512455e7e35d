package io.qgrid.qaoa.simulation;

import static io.qgrid.qaoa.simulation.Kernel.LANES;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A weight for each state of some qubits, in proportion to its probability. Every operation works in place, so that a
 * state vector needs no memory beyond its own.
 */
final class Distribution implements FinalState {
    /** Takes a slab of states: their energies, and their weights from {@code offset} on. */
    interface Visitor {
        void visit(double[] energies, float[] weights, int offset);
    }

    /** Sampling walks through one slab for a shot, and steps over the others by their sums. */
    private static final int SLAB_QUBITS = 10;

    /** The states between two looks at the clock. */
    static final int CHECK_INTERVAL = 1 << 16;

    private final Floats weights;
    private final int qubits;
    private final Workers workers;

    Distribution(Floats weights, int qubits, Workers workers) {
        this.weights = weights;
        this.qubits = qubits;
        this.workers = workers;
    }

    /** Overwrites the first half of the kernel's rows with their squared magnitudes. */
    static Distribution ofAmplitudes(Floats rows, int qubits, Workers workers) {
        int length = (int) Math.min(1L << qubits, CHECK_INTERVAL);
        for (long first = 0; first < 1L << qubits; first += length) {
            workers.checkStop();
            float[] from = rows.chunk(2 * first);
            float[] to = rows.chunk(first);
            int fromOffset = Floats.offset(2 * first);
            int toOffset = Floats.offset(first);
            for (int i = 0; i < length; i++) {
                float re = from[fromOffset + i + (i & -LANES)];
                float im = from[fromOffset + i + (i & -LANES) + LANES];
                to[toOffset + i] = re * re + im * im;
            }
        }
        return new Distribution(rows, qubits, workers);
    }

    double weight(long state) {
        return weights.get(state);
    }

    double total() {
        return sum(slabSums());
    }

    /** The mean of an observable, with every energy and sum in double precision. */
    double mean(Hamiltonian observable) {
        double[] sum = new double[1];
        forEach(Quadratic.of(observable, qubits, 1, 1, 0), (energies, slab, offset) -> {
            double slabSum = 0;
            for (int i = 0; i < energies.length; i++) {
                slabSum += slab[offset + i] * energies[i];
            }
            sum[0] += slabSum;
        });
        return observable.constant() + sum[0] / total();
    }

    void forEach(Quadratic energy, Visitor visitor) {
        int[] low = IntStream.range(0, Math.min(qubits, SLAB_QUBITS)).toArray();
        double[] inside = energy.select(low, (one, other) -> true).values();
        double[] energies = new double[inside.length];
        for (long first = 0; first < 1L << qubits; first += inside.length) {
            workers.checkStop();
            energy.pulls(energy.at(first), low, first, energies);
            for (int i = 0; i < inside.length; i++) {
                energies[i] += inside[i];
            }
            visitor.visit(energies, weights.chunk(first), Floats.offset(first));
        }
    }

    /** Sums out the other qubits. Each adds one rounding to a weight, as in pairwise summation. */
    @Override
    public Distribution marginal(int kept) {
        for (int top = qubits - 1; top >= kept; top--) {
            int length = (int) Math.min(1L << top, CHECK_INTERVAL);
            for (long first = 0; first < 1L << top; first += length) {
                workers.checkStop();
                float[] clear = weights.chunk(first);
                float[] set = weights.chunk(first | 1L << top);
                int clearOffset = Floats.offset(first);
                int setOffset = Floats.offset(first | 1L << top);
                for (int i = 0; i < length; i++) {
                    clear[clearOffset + i] += set[setOffset + i];
                }
            }
        }
        return new Distribution(weights, kept, workers);
    }

    /** Turns this into the distribution of what is read. */
    Distribution corrupt(Noise noise) {
        Scrambler.apply(noise, weights, qubits, workers);
        return this;
    }

    /**
     * Draws the shots' uniform numbers in descending order, since the largest of k is distributed as {@code U^(1/k)}.
     * One sweep then serves any number of shots, with no memory for them.
     */
    @Override
    public void sample(int shots, SplittableRandom random, Shots sink) {
        double[] slabSums = slabSums();
        double total = sum(slabSums);
        int slabQubits = Math.min(qubits, SLAB_QUBITS);
        int slab = 0;
        double slabStart = 0;
        long state = 0;
        double stateStart = 0;
        double logUniform = 0;
        long pending = 0;
        int count = 0;
        for (int left = shots; left > 0; left--) {
            if (left % 4096 == 0) {
                workers.checkStop();
            }
            logUniform += StrictMath.log(1 - random.nextDouble()) / left;
            double target = Math.min(total * (1 - StrictMath.exp(logUniform)), Math.nextDown(total));
            while (slabStart + slabSums[slab] <= target) {
                slabStart += slabSums[slab++];
                state = (long) slab << slabQubits;
                stateStart = slabStart;
            }
            long lastOfSlab = ((slab + 1L) << slabQubits) - 1;
            while (state < lastOfSlab && stateStart + weight(state) <= target) {
                stateStart += weight(state++);
            }
            if (state != pending && count > 0) {
                sink.add(pending, count);
                count = 0;
            }
            pending = state;
            count++;
        }
        if (count > 0) {
            sink.add(pending, count);
        }
    }

    private double[] slabSums() {
        int length = 1 << Math.min(qubits, SLAB_QUBITS);
        double[] sums = new double[(int) ((1L << qubits) / length)];
        for (int slab = 0; slab < sums.length; slab++) {
            long first = (long) slab * length;
            if (first % CHECK_INTERVAL == 0) {
                workers.checkStop();
            }
            float[] chunk = weights.chunk(first);
            int offset = Floats.offset(first);
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += chunk[offset + i];
            }
            sums[slab] = sum;
        }
        return sums;
    }

    /** In order and uncompensated, so that the sampler's running sum ends on exactly this value. */
    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
