package io.qgrid.qaoa.measurement;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qaoa.numeric.SimulationThreads;

/** The exact probabilities that a shot is feasible, and that it is optimal. An infeasible program has 0 for both. */
public record ExactShares(double feasible, double optimal) {
    /** Visits every feasible choice, which also finds the optimum. */
    public static ExactShares of(StateDistribution decisions, BinaryProgram program, SimulationThreads threads) {
        return new FeasibleEnumeration(decisions, program, threads).shares();
    }
}
