package io.qgrid.solver.spec;

import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.List;
import java.util.Map;

/**
 * A dimod sampler in the Python worker. Whoever starts the worker chooses the sampler, so only the reads have a
 * default here, and the worker refuses a setting that its sampler lacks.
 */
public record OceanSpec() implements SolverSpec {
    private static final List<Setting<?>> SETTINGS = List.of(
            Setting.whole("reads", "runs, each giving a sample", 1, 100_000_000).byDefault("1000"),
            Setting.whole("sweeps", "sa only: passes over all variables in a read (default 1000)", 1, 100_000_000),
            AnnealerSpec.BETA_RANGE,
            Setting.whole("restarts", "tabu only: further searches in a read (default 0)", 0, 1_000_000),
            Setting.decimal("annealing-time", "D-Wave devices only: microseconds a read", 0.001, 1e6),
            Setting.decimal("chain-strength", "D-Wave devices only: coupling within a chain of qubits", 0, 1e39),
            Setting.TIME_LIMIT);

    @Override
    public String name() {
        return "ocean";
    }

    @Override
    public String service() {
        return name();
    }

    @Override
    public String summary() {
        return "a D-Wave Ocean sampler, in the Python worker";
    }

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS;
    }

    @Override
    public boolean isExternal() {
        return true;
    }

    /** The annealer's rule for a beta-range holds here too. */
    @Override
    public Settings complete(Settings settings) {
        String range = settings.values().get(AnnealerSpec.BETA_RANGE.name());
        if (range != null) {
            new AnnealerSpec().parse(Map.of(AnnealerSpec.BETA_RANGE.name(), range));
        }
        return settings;
    }
}
