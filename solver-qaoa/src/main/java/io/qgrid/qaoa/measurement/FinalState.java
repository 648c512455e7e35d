package io.qgrid.qaoa.measurement;

import java.util.SplittableRandom;

/** What a circuit prepares, without noise. */
public interface FinalState {

    void sample(int shots, SplittableRandom random, ShotSink sink);

    /** The distribution of the lowest qubits. It may be made in this state's memory, so ask for it last. */
    StateDistribution marginal(int qubits);
}
