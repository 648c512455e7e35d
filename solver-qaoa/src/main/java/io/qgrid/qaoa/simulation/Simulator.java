package io.qgrid.qaoa.simulation;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs one Hamiltonian's circuits under the local noise model. The state vector is allocated once, on first use. */
public final class Simulator implements Sampler {
    /** The exact values of a final state. They hold until the simulator's next run, which takes the state's memory. */
    public final class Measurement {
        private final FinalState state;
        private final double expectation;
        private @Nullable Shares shares;

        private Measurement(FinalState state, double expectation) {
            this.state = state;
            this.expectation = expectation;
        }

        public double expectation() {
            return expectation;
        }

        /** Computed when first asked for, since it can take far longer than the shots did. */
        public Shares shares() {
            if (shares == null) {
                shares = Shares.of(state.marginal(program.decisions()).corrupt(noise), program, workers);
            }
            return shares;
        }
    }

    private static final Kernel KERNEL = Kernel.fastest();

    private final BinaryProgram program;
    private final Hamiltonian cost;
    private final Noise noise;
    private final Hamiltonian observable;
    private final Engine engine;
    private final Workers workers;
    private final ClosedForm closedForm;
    private @Nullable StateVector stateVector;

    public Simulator(BinaryProgram program, Hamiltonian cost, Noise noise, Engine engine, Workers workers) {
        this.program = program;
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

    @Override
    public void sample(Angles angles, int shots, SplittableRandom random, Shots sink) {
        read(finalState(layer -> cost, angles), shots, random, sink);
    }

    /** Samples, and finds the exact values of the same state. */
    public Measurement measure(Angles angles, int shots, SplittableRandom random, Shots sink) {
        FinalState state = finalState(layer -> cost, angles);
        if (shots > 0) {
            read(state, shots, random, sink);
        }
        double expectation =
                angles.layers() > 1 && state instanceof Distribution all ? all.mean(observable) : expectation(angles);
        return new Measurement(state, expectation);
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

    FinalState finalState(IntFunction<Hamiltonian> costs, Angles angles) {
        return engine.isFactored()
                ? new Factored(costs.apply(0), program.decisions(), angles.gamma(0), angles.beta(0), workers)
                : stateVector().probabilities(costs, angles);
    }

    private StateVector stateVector() {
        if (stateVector == null) {
            stateVector = new StateVector(cost, KERNEL, workers);
        }
        return stateVector;
    }

    /** The state after one layer, which is never written out. */
    private record Factored(Hamiltonian cost, int decisions, double gamma, double beta, Workers workers)
            implements FinalState {

        @Override
        public void sample(int shots, SplittableRandom random, Shots sink) {
            new FactoredSampler(cost, decisions, gamma, beta, workers).sample(shots, random, sink);
        }

        @Override
        public Distribution marginal(int qubits) {
            return new FactoredMarginal(cost, qubits, gamma, beta, workers).distribution();
        }
    }
}
