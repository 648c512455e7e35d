package io.qgrid.solver.spec;

import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** The solvers of the classical service. */
public record ClassicalSpec(String name, String summary, boolean takesQubo, List<Setting<?>> settings)
        implements SolverSpec {
    public static final Setting<Integer> SAMPLES =
            Setting.whole("samples", "bit strings to draw", 1, 1_000_000_000).byDefault("1000");

    private static final List<Setting<?>> TIMED = List.of(Setting.TIME_LIMIT.byDefault("600"));

    public static final SolverSpec IP =
            new ClassicalSpec("ip", "the integer program; gives the reference optimum", false, TIMED);

    public static final SolverSpec QUBO_EXACT =
            new ClassicalSpec("qubo-exact", "the QUBO's true ground state, feasible or not", true, TIMED);

    public static final SolverSpec RANDOM =
            new ClassicalSpec("random", "uniform bit strings; the baseline for any sampler", true, List.of(SAMPLES));

    public static final SolverSpec CRITICAL_PENALTY = new ClassicalSpec(
            "critical-penalty", "the least penalty above which every ground state is feasible", false, TIMED);

    @Override
    public String service() {
        return "classical";
    }
}
