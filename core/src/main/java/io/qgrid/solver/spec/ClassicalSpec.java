package io.qgrid.solver.spec;

import static io.qgrid.solver.Setting.TIME_LIMIT;

import io.qgrid.input.Names;
import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** The solvers of the classical service. {@code QUBO_EXACT} is {@code qubo-exact}, and its class {@code QuboExactSolver}. */
@SuppressWarnings("ImmutableEnumChecker") // Settings are immutable.
public enum ClassicalSpec implements SolverSpec {
    IP("the integer program; gives the reference optimum", false, TIME_LIMIT.byDefault("600"), workLimit()),
    QUBO_EXACT("the QUBO's true ground state, feasible or not", true, TIME_LIMIT.byDefault("600")),
    RANDOM(
            "uniform bit strings; the baseline for any sampler",
            true,
            Setting.whole("samples", "bit strings to draw", 1, 1_000_000_000).byDefault("1000")),
    CRITICAL_PENALTY(
            "the least penalty above which every ground state is feasible", false, TIME_LIMIT.byDefault("600"));

    private final String summary;
    private final boolean takesQubo;
    private final List<Setting<?>> settings;

    ClassicalSpec(String summary, boolean takesQubo, Setting<?>... settings) {
        this.summary = summary;
        this.takesQubo = takesQubo;
        this.settings = List.of(settings);
    }

    public static Setting<Double> workLimit() {
        return Setting.decimal(
                "work-limit",
                "as time-limit, but in units of work of roughly a second, so that the result repeats",
                0.001,
                1e9);
    }

    @Override
    public String label() {
        return Names.label(this);
    }

    @Override
    public String service() {
        return "classical";
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public boolean takesQubo() {
        return takesQubo;
    }

    @Override
    public List<Setting<?>> settings() {
        return settings;
    }
}
