package io.qgrid.qaoa.measurement;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.numeric.LargeFloatArray;
import io.qgrid.qaoa.numeric.QuadraticFunction;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A weight for each state of some qubits, in proportion to its probability. Every operation works in place, so that a
 * state vector needs no memory beyond its own.
 */
public final class StateDistribution implements FinalState {
    /** Takes a slab of states: their energies, and their weights from {@code offset} on. */
    interface SlabVisitor {
        void visit(double[] energies, float[] weights, int offset);
    }

    /** A slab is 2^10 consecutive states. A shot searches one slab, and skips the others by their sums. */
    private static final int SLAB_QUBITS = 10;

    private final LargeFloatArray weights;
    private final int qubits;
    private final SimulationThreads threads;

    public StateDistribution(LargeFloatArray weights, int qubits, SimulationThreads threads) {
        this.weights = weights;
        this.qubits = qubits;
        this.threads = threads;
    }

    public double weight(long state) {
        return weights.get(state);
    }

    public double total() {
        return sum(slabSums());
    }

    /** The mean of an observable, with every energy and sum in double precision. */
    public double mean(Hamiltonian observable) {
        double[] sum = new double[1];
        forEach(QuadraticFunction.of(observable, qubits, 1, 1, 0), (energies, slab, offset) -> {
            double slabSum = 0;
            for (int i = 0; i < energies.length; i++) {
                slabSum += slab[offset + i] * energies[i];
            }
            sum[0] += slabSum;
        });
        return observable.constant() + sum[0] / total();
    }

    void forEach(QuadraticFunction energy, SlabVisitor visitor) {
        int[] low = IntStream.range(0, Math.min(qubits, SLAB_QUBITS)).toArray();
        double[] inside = energy.select(low, (one, other) -> true).values();
        double[] energies = new double[inside.length];
        for (long first = 0; first < 1L << qubits; first += inside.length) {
            threads.checkStop();
            energy.tabulatePairTerms(energy.at(first), low, first, energies);
            for (int i = 0; i < inside.length; i++) {
                energies[i] += inside[i];
            }
            visitor.visit(energies, weights.chunk(first), LargeFloatArray.offset(first));
        }
    }

    /** Sums out the other qubits. Each adds one rounding to a weight, as in pairwise summation. */
    @Override
    public StateDistribution marginal(int kept) {
        for (int top = qubits - 1; top >= kept; top--) {
            int length = (int) Math.min(1L << top, SimulationThreads.CHECK_INTERVAL);
            for (long first = 0; first < 1L << top; first += length) {
                threads.checkStop();
                float[] clear = weights.chunk(first);
                float[] set = weights.chunk(first | 1L << top);
                int clearOffset = LargeFloatArray.offset(first);
                int setOffset = LargeFloatArray.offset(first | 1L << top);
                for (int i = 0; i < length; i++) {
                    clear[clearOffset + i] += set[setOffset + i];
                }
            }
        }
        return new StateDistribution(weights, kept, threads);
    }

    /** Turns this into the distribution of what is read. */
    public StateDistribution corrupt(Noise noise) {
        DepolarisingChannels.apply(noise, weights, qubits, threads);
        return this;
    }

    /**
     * Draws the shots' uniform numbers in descending order, since the largest of k is distributed as {@code U^(1/k)}.
     * One sweep then serves any number of shots, with no memory for them.
     */
    @Override
    public void sample(int shots, SplittableRandom random, ShotSink sink) {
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
                threads.checkStop();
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
            if (first % SimulationThreads.CHECK_INTERVAL == 0) {
                threads.checkStop();
            }
            float[] chunk = weights.chunk(first);
            int offset = LargeFloatArray.offset(first);
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += chunk[offset + i];
            }
            sums[slab] = sum;
        }
        return sums;
    }

    /** Adds in order and without compensation, so that the sampler's running sum ends on exactly this value. */
    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
