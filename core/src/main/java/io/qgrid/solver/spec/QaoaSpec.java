package io.qgrid.solver.spec;

import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** The QAOA simulator's settings. */
public record QaoaSpec() implements SolverSpec {
    public static final Setting<Integer> LAYERS =
            Setting.whole("layers", "cost and mixer layers", 1, 1000).byDefault("1");

    public static final Setting<Integer> SHOTS = Setting.whole(
                    "shots", "measurements of the final state", 0, 1_000_000_000)
            .byDefault("1000");

    @Override
    public String name() {
        return "qaoa";
    }

    @Override
    public String service() {
        return name();
    }

    @Override
    public String summary() {
        return "simulated QAOA";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(LAYERS, SHOTS, Setting.TIME_LIMIT, Setting.THREADS);
    }
}
