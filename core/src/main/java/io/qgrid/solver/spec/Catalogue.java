package io.qgrid.solver.spec;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import java.util.List;
import java.util.stream.Stream;

/** Every solver that an experiment can name without declaring it. */
public final class Catalogue {
    public static final List<SolverSpec> ALL = Stream.<SolverSpec>concat(
                    Stream.of(ClassicalSpec.values()),
                    Stream.of(new AnnealerSpec(), new QaoaSpec(), PythonSpec.OCEAN, PythonSpec.QISKIT))
            .toList();

    private Catalogue() {}

    /** Whether any of these solvers has such a setting. */
    public static boolean hasSetting(String name) {
        return ALL.stream()
                .flatMap(spec -> spec.settings().stream())
                .anyMatch(setting -> setting.name().equalsIgnoreCase(name));
    }

    public static SolverSpec named(String name) {
        return Names.find("solver", name, ALL, SolverSpec::label);
    }

    /** A user's own solver. */
    public static SolverSpec worker(String name) {
        if (ALL.stream()
                .anyMatch(spec -> spec.label().equals(name) || spec.service().equals(name))) {
            throw new InputException("'" + name + "' is built in; give your solver another name");
        }
        return new WorkerSpec(name);
    }

    /** Makes a Java solver from its {@link SolverSpec#className}. Its module must be on the class path. */
    public static Solver load(SolverSpec spec) {
        try {
            return Class.forName(spec.className())
                    .asSubclass(Solver.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make the solver " + spec.className(), e);
        }
    }
}
