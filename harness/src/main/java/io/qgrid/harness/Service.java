package io.qgrid.harness;

import io.qgrid.input.Names;
import io.qgrid.solver.Solver;
import java.util.List;

/** What a solver service hosts. A service module produces one of these, and the harness does the rest. */
public record Service(List<Solver> solvers) {
    String name() {
        return solvers.get(0).spec().service();
    }

    List<String> solverNames() {
        return solvers.stream().map(solver -> solver.spec().label()).toList();
    }

    Solver solver(String name) {
        return Names.find("solver", name, solvers, solver -> solver.spec().label());
    }
}
