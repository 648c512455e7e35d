package io.qgrid.analysis;

import io.qgrid.solver.Solver;
import io.qgrid.solver.spec.Catalogue;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The solvers that can run in this process. Each is made when it is first needed, since some load native code. */
public final class InProcessSolvers {
    private static final Map<String, Solver> MADE = new ConcurrentHashMap<>();

    private InProcessSolvers() {}

    /** Empty for a solver that runs in a Python worker. */
    public static Optional<Solver> find(String name) {
        return Optional.ofNullable(MADE.computeIfAbsent(name, InProcessSolvers::make));
    }

    private static @Nullable Solver make(String name) {
        return Catalogue.ALL.stream()
                .filter(spec -> spec.label().equals(name) && !spec.isExternal())
                .map(Catalogue::load)
                .findFirst()
                .orElse(null);
    }
}
