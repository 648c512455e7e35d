package io.qgrid.cli;

import io.qgrid.annealer.Annealer;
import io.qgrid.classical.ClassicalSolvers;
import io.qgrid.qaoa.QaoaSolver;
import io.qgrid.solver.Solver;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The solvers that can run in this process. Each is made when it is first needed, since some load native code. */
final class Solvers {
    private static final Map<String, Solver> MADE = new ConcurrentHashMap<>();

    private Solvers() {}

    /** Empty for a solver that runs in a Python worker. */
    static Optional<Solver> find(String name) {
        return Optional.ofNullable(MADE.computeIfAbsent(name, Solvers::make));
    }

    private static @Nullable Solver make(String name) {
        return switch (name) {
            case "annealer" -> new Annealer();
            case "qaoa" -> new QaoaSolver();
            default ->
                ClassicalSolvers.all().stream()
                        .filter(solver -> solver.spec().name().equals(name))
                        .findFirst()
                        .orElse(null);
        };
    }
}
