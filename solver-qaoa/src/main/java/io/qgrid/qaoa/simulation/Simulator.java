package io.qgrid.qaoa.simulation;

import io.qgrid.instance.Instance;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs one Hamiltonian's circuits under a device's noise. The state vector is allocated on first use, and once. */
public final class Simulator {
    /** The exact values of a final state. */
    public record Measurement(double expectation, Shares shares) {}

    private static final Kernel KERNEL = Kernel.fastest();

    private final Instance instance;
    private final Hamiltonian cost;
    private final Noise noise;
    private final Hamiltonian observable;
    private final Engine engine;
    private final Workers workers;
    private final ClosedForm closedForm;
    private @Nullable StateVector stateVector;

    public Simulator(Instance instance, Hamiltonian cost, Noise noise, Engine engine, Workers workers) {
        this.instance = instance;
        this.cost = cost;
        this.noise = noise;
        this.engine = engine;
        this.workers = workers;
        observable = noise.damp(cost);
        closedForm = new ClosedForm(cost, observable, workers);
    }

    /** The mean energy of what is read. One layer needs no engine. */
    public double expectation(Angles angles) {
        return angles.layers() == 1
                ? closedForm.expectation(angles.gamma(0), angles.beta(0))
                : stateVector().expectation(angles, observable);
    }

    /** The mean of the lowest {@code share} of the energies that are read. Below 1 it takes a state vector. */
    public double exactTail(Angles angles, double share) {
        if (share == 1) {
            return expectation(angles);
        }
        return Tail.ofDistribution(stateVector().probabilities(angles).corrupt(noise), cost, share);
    }

    /** The same as {@link #exactTail}, estimated from shots. */
    public double sampledTail(Angles angles, double share, int shots, SplittableRandom random) {
        SortedMap<Double, Integer> counts = new TreeMap<>();
        read(
                finalState(angles),
                shots,
                random,
                (state, count) -> counts.merge(cost.energy(state), count, Integer::sum));
        return Tail.ofShots(counts, shots, share);
    }

    /** Passes on exactly {@code shots} samples. */
    public Measurement measure(Angles angles, int shots, SplittableRandom random, Shots sink) {
        FinalState state = finalState(angles);
        if (shots > 0) {
            read(state, shots, random, sink);
        }
        double expectation =
                angles.layers() > 1 && state instanceof Distribution all ? all.mean(observable) : expectation(angles);
        return new Measurement(
                expectation, Shares.of(state.marginal(instance.decisions()).corrupt(noise), instance, workers));
    }

    private void read(FinalState finalState, int shots, SplittableRandom random, Shots sink) {
        if (noise.isAbsent()) {
            finalState.sample(shots, random, sink);
            return;
        }
        SplittableRandom errors = new SplittableRandom(random.nextLong());
        finalState.sample(shots, random, (state, count) -> {
            for (int shot = 1; shot <= count; shot++) {
                if (shot % 4096 == 0) {
                    workers.checkStop();
                }
                sink.add(noise.corrupt(state, errors), 1);
            }
        });
    }

    private FinalState finalState(Angles angles) {
        return engine.isFactored() ? new Factored(angles) : stateVector().probabilities(angles);
    }

    private StateVector stateVector() {
        if (stateVector == null) {
            stateVector = new StateVector(cost, KERNEL, workers);
        }
        return stateVector;
    }

    /** The state after one layer, which is never written out. */
    private final class Factored implements FinalState {
        private final double gamma;
        private final double beta;

        Factored(Angles angles) {
            gamma = angles.gamma(0);
            beta = angles.beta(0);
        }

        @Override
        public void sample(int shots, SplittableRandom random, Shots sink) {
            new FactoredSampler(cost, instance.decisions(), gamma, beta, workers).sample(shots, random, sink);
        }

        @Override
        public Distribution marginal(int qubits) {
            return new FactoredMarginal(cost, qubits, gamma, beta, workers).distribution();
        }
    }
}
