package io.qgrid.qaoa.measurement;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.numeric.QuadraticFunction;
import java.util.Map;
import java.util.SortedMap;

/** The conditional value at risk: the mean energy of the lowest share of outcomes. */
public final class Cvar {
    private static final int BIN_BITS = 13;
    private static final int BINS = 1 << BIN_BITS;

    private final double wanted;
    private double weight;
    private double weightedEnergy;

    private Cvar(double wanted) {
        this.wanted = wanted;
    }

    /** From the number of shots at each energy. */
    public static double ofShots(SortedMap<Double, Integer> counts, int shots, double share) {
        Cvar tail = new Cvar(share * shots);
        for (Map.Entry<Double, Integer> entry : counts.entrySet()) {
            tail.take(entry.getValue(), entry.getKey());
        }
        return tail.mean();
    }

    /**
     * From a histogram of the energies, and a second one of the bin in which the share ends. Energies less than 2^-26
     * of their range apart may be taken as their mean.
     */
    public static double ofDistribution(StateDistribution distribution, Hamiltonian cost, double share) {
        Cvar tail = new Cvar(share * distribution.total());
        QuadraticFunction energy = QuadraticFunction.of(cost, cost.qubits(), 1, 1, 0);
        EnergyHistogram coarse = new EnergyHistogram(distribution, energy, -1);
        int last = 0;
        while (last < BINS && tail.weight + coarse.weights[last] <= tail.wanted) {
            tail.take(coarse, last++);
        }
        EnergyHistogram fine = new EnergyHistogram(distribution, energy, last);
        for (int bin = 0; bin < BINS; bin++) {
            tail.take(fine, bin);
        }
        return cost.constant() + tail.mean();
    }

    private void take(EnergyHistogram histogram, int bin) {
        if (histogram.weights[bin] > 0) {
            take(histogram.weights[bin], histogram.weightedEnergies[bin] / histogram.weights[bin]);
        }
    }

    private void take(double available, double energy) {
        double taken = Math.min(available, wanted - weight);
        weight += taken;
        weightedEnergy += taken * energy;
    }

    private double mean() {
        return weightedEnergy / weight;
    }

    private static final class EnergyHistogram {
        final double[] weights = new double[BINS];
        final double[] weightedEnergies = new double[BINS];

        /** Of the whole range where {@code coarseBin} is -1, and otherwise of that bin of it. */
        EnergyHistogram(StateDistribution distribution, QuadraticFunction energy, int coarseBin) {
            double bound = energy.bound() > 0 ? 1.01 * energy.bound() : 1;
            double keysPerEnergy = (double) BINS * BINS / (2 * bound);
            distribution.forEach(energy, (energies, slab, offset) -> {
                for (int i = 0; i < energies.length; i++) {
                    int key = (int) ((energies[i] + bound) * keysPerEnergy);
                    if (coarseBin < 0 || key >> BIN_BITS == coarseBin) {
                        int bin = coarseBin < 0 ? key >> BIN_BITS : key % BINS;
                        weights[bin] += slab[offset + i];
                        weightedEnergies[bin] += slab[offset + i] * energies[i];
                    }
                }
            });
        }
    }
}
