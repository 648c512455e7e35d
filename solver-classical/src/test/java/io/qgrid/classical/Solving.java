package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Qubo;
import io.qgrid.instance.Instance;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import java.util.Map;

/** Runs the classical solvers as a job does. */
final class Solving {
    private Solving() {}

    static Solver solver(String name) {
        return ClassicalSolvers.all().stream()
                .filter(solver -> solver.spec().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Outcome solve(String name, Qubo qubo) {
        return solve(name, qubo, Map.of(), 1);
    }

    static Outcome solve(String name, Qubo qubo, Map<String, String> settings, long seed) {
        Solver solver = solver(name);
        return solver.solve(Task.of(qubo, solver.spec().parse(settings), seed));
    }

    static Sample optimum(Instance instance) {
        Outcome outcome = solve("ip", Qubo.unpenalised(instance));
        assertThat(outcome.status()).as(instance.name()).isEqualTo(Status.OK);
        assertThat(outcome.readout().lowest().feasible()).isTrue();
        return outcome.readout().lowest();
    }
}
