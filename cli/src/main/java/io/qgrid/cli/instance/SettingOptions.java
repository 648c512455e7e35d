package io.qgrid.cli.instance;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** A solver's settings and the job's seed. */
public final class SettingOptions {
    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A solver setting. Lists are comma-separated.")
    private Map<String, String> typed = new LinkedHashMap<>();

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Fixes the samples (default: 1). For one job, as in the seed column.")
    private String seed = "1";

    public Settings read(SolverSpec solver) {
        return InputException.at("--set", () -> solver.parse(typed));
    }

    public long seed() {
        return InputException.at("--seed", () -> Decimals.parseWhole(seed, 0, Long.MAX_VALUE));
    }
}
