package io.qgrid.solver.spec;

import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** The annealer's settings. */
public record AnnealerSpec() implements SolverSpec {
    public static final Setting<Integer> READS =
            Setting.whole("reads", "independent runs", 1, 100_000_000).byDefault("1000");

    public static final Setting<Integer> SWEEPS = Setting.whole(
                    "sweeps", "passes over all variables in a read", 1, 100_000_000)
            .byDefault("1000");

    @Override
    public String name() {
        return "annealer";
    }

    @Override
    public String service() {
        return name();
    }

    @Override
    public String summary() {
        return "simulated annealing";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(READS, SWEEPS, Setting.TIME_LIMIT, Setting.THREADS);
    }
}
