package io.qgrid.qaoa.simulation;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.measurement.Cvar;
import io.qgrid.qaoa.measurement.ExactShares;
import io.qgrid.qaoa.measurement.FinalState;
import io.qgrid.qaoa.measurement.ShotSink;
import io.qgrid.qaoa.measurement.StateDistribution;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qaoa.onelayer.ClosedFormExpectation;
import io.qgrid.qaoa.onelayer.FactoredState;
import io.qgrid.qaoa.statevector.StateVector;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs one Hamiltonian's circuits under the local noise model. The state vector is allocated once, on first use. */
public final class Simulator implements CircuitSampler {
    /** The exact values of a final state. They hold until the simulator's next run, which takes the state's memory. */
    public final class Measurement {
        private final FinalState state;
        private final double expectation;
        private @Nullable ExactShares shares;

        private Measurement(FinalState state, double expectation) {
            this.state = state;
            this.expectation = expectation;
        }

        public double expectation() {
            return expectation;
        }

        /** The shares are computed when first asked for, since they can take far longer than the shots did. */
        public ExactShares shares() {
            if (shares == null) {
                shares = ExactShares.of(state.marginal(program.decisions()).corrupt(noise), program, threads);
            }
            return shares;
        }
    }

    private final BinaryProgram program;
    private final Hamiltonian cost;
    private final Noise noise;
    private final Hamiltonian observable;
    private final SimulationMethod method;
    private final SimulationThreads threads;
    private final ClosedFormExpectation closedForm;
    private @Nullable StateVector stateVector;

    public Simulator(
            BinaryProgram program, Hamiltonian cost, Noise noise, SimulationMethod method, SimulationThreads threads) {
        this.program = program;
        this.cost = cost;
        this.noise = noise;
        this.method = method;
        this.threads = threads;
        observable = noise.damp(cost);
        closedForm = new ClosedFormExpectation(cost, observable, threads);
    }

    /** The mean energy of what is read. One layer takes the closed form. */
    public double expectation(Angles angles) {
        return angles.layers() == 1
                ? closedForm.expectation(angles.gamma(0), angles.beta(0))
                : stateVector().expectation(angles, observable);
    }

    /** The mean of the lowest {@code share} of the energies that are read. Below 1 it takes a state vector. */
    public double exactCvar(Angles angles, double share) {
        if (share == 1) {
            return expectation(angles);
        }
        return Cvar.ofDistribution(stateVector().probabilities(angles).corrupt(noise), cost, share);
    }

    @Override
    public void sample(Angles angles, int shots, SplittableRandom random, ShotSink sink) {
        read(finalState(layer -> cost, angles), shots, random, sink);
    }

    /** Samples, and finds the exact values of the same state. */
    public Measurement measure(Angles angles, int shots, SplittableRandom random, ShotSink sink) {
        FinalState state = finalState(layer -> cost, angles);
        if (shots > 0) {
            read(state, shots, random, sink);
        }
        double expectation = angles.layers() > 1 && state instanceof StateDistribution all
                ? all.mean(observable)
                : expectation(angles);
        return new Measurement(state, expectation);
    }

    private void read(FinalState finalState, int shots, SplittableRandom random, ShotSink sink) {
        if (noise.isAbsent()) {
            finalState.sample(shots, random, sink);
            return;
        }
        SplittableRandom errors = new SplittableRandom(random.nextLong());
        finalState.sample(shots, random, (state, count) -> {
            for (int shot = 1; shot <= count; shot++) {
                if (shot % 4096 == 0) {
                    threads.checkStop();
                }
                sink.add(noise.corrupt(state, errors), 1);
            }
        });
    }

    FinalState finalState(IntFunction<Hamiltonian> costs, Angles angles) {
        return method.isFactored()
                ? new FactoredState(costs.apply(0), program.decisions(), angles.gamma(0), angles.beta(0), threads)
                : stateVector().probabilities(costs, angles);
    }

    private StateVector stateVector() {
        if (stateVector == null) {
            stateVector = new StateVector(cost, threads);
        }
        return stateVector;
    }
}
