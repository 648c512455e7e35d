package io.qgrid.qaoa.simulation;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Circuit;
import io.qgrid.qaoa.circuit.Trajectory;
import io.qgrid.qaoa.measurement.ShotSink;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.Collections;
import java.util.SplittableRandom;

/** Shots that follow the density matrix of a noisy circuit exactly, at the price of one simulation each. */
public record TrajectorySampler(Circuit circuit, Simulator simulator, SimulationThreads threads)
        implements CircuitSampler {
    @Override
    public void sample(Angles angles, int shots, SplittableRandom random, ShotSink sink) {
        Angles unitGammas = new Angles(Collections.nCopies(angles.layers(), 1.0), angles.betas());
        for (int shot = 0; shot < shots; shot++) {
            threads.checkStop();
            Trajectory trajectory = Trajectory.draw(circuit, angles, random);
            simulator
                    .finalState(trajectory.phases()::get, unitGammas)
                    .sample(1, random, (state, count) -> sink.add(state ^ trajectory.flips(), count));
        }
    }
}
