package io.qgrid.classical;

import io.qgrid.solver.Solver;
import java.util.List;

/** The solvers of the classical service. */
public final class ClassicalSolvers {
    private ClassicalSolvers() {}

    public static List<Solver> all() {
        return List.of(new IpSolver(), new QuboExactSolver(), new RandomSolver(), new CriticalPenaltySolver());
    }
}
