package io.qgrid.qaoa.simulation;

import java.util.SplittableRandom;

/** What a circuit prepares, without noise. */
interface FinalState {

    void sample(int shots, SplittableRandom random, Shots sink);

    /** The distribution of the lowest qubits. It may be made in this state's memory, so ask for it last. */
    Distribution marginal(int qubits);
}
