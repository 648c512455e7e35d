package io.qgrid.qaoa.simulation;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.measurement.Cvar;
import io.qgrid.qaoa.measurement.ShotSink;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Measures circuits, as a device would. */
public interface CircuitSampler {
    /** Passes on exactly {@code shots} samples. */
    void sample(Angles angles, int shots, SplittableRandom random, ShotSink sink);

    /** The mean of the lowest {@code share} of some shots' energies. */
    default double sampledCvar(Hamiltonian cost, Angles angles, double share, int shots, SplittableRandom random) {
        SortedMap<Double, Integer> counts = new TreeMap<>();
        sample(angles, shots, random, (state, count) -> counts.merge(cost.energy(state), count, Integer::sum));
        return Cvar.ofShots(counts, shots, share);
    }
}
