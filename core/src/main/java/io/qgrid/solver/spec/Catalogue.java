package io.qgrid.solver.spec;

import io.qgrid.input.Names;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** Every solver that an experiment can name without declaring it. */
public final class Catalogue {
    public static final List<SolverSpec> ALL = List.of(
            ClassicalSpec.IP,
            ClassicalSpec.QUBO_EXACT,
            ClassicalSpec.RANDOM,
            ClassicalSpec.CRITICAL_PENALTY,
            new AnnealerSpec(),
            new QaoaSpec(),
            PythonSpec.OCEAN,
            PythonSpec.QISKIT);

    private Catalogue() {}

    /** Whether any of these solvers has such a setting. */
    public static boolean hasSetting(String name) {
        return ALL.stream()
                .flatMap(spec -> spec.settings().stream())
                .anyMatch(setting -> setting.name().equalsIgnoreCase(name));
    }

    public static SolverSpec named(String name) {
        return Names.find("solver", name, ALL, SolverSpec::name);
    }
}
