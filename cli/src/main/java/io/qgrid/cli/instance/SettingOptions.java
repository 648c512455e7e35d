package io.qgrid.cli.instance;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** A solver's settings and the job's seed. */
final class SettingOptions {
    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A solver setting. Lists are comma-separated.")
    private Map<String, String> typed = new LinkedHashMap<>();

    @Option(names = "--seed", paramLabel = "S", description = "The job's seed, as in the seed column (default: 1).")
    private String seed = "1";

    Settings read(SolverSpec solver) {
        return InputException.at("--set", () -> solver.parse(typed));
    }

    long seed() {
        return InputException.at("--seed", () -> Decimals.parseWhole(seed, 0, Long.MAX_VALUE));
    }
}
