package io.qgrid.solver.spec;

import io.qgrid.input.InputException;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** The annealer's settings. */
public record AnnealerSpec() implements SolverSpec {
    public static final String SA = "sa";
    public static final String SLACK_FREE = "slack-free";
    public static final String SQA = "sqa";
    public static final String KEEP = "keep";

    public static final Setting<String> METHOD =
            Setting.choice("method", "how to anneal", SA, SLACK_FREE, SQA).byDefault(SA);
    public static final Setting<Integer> READS =
            Setting.whole("reads", "runs, each giving a sample (default: 1000; slack-free 128)", 1, 100_000_000);
    public static final Setting<Integer> SWEEPS = Setting.whole(
            "sweeps", "passes over all variables in a read (default: 1000; slack-free 5000)", 1, 1_000_000_000);
    public static final Setting<List<Double>> BETA_RANGE = Setting.decimals(
            "beta-range", "first and last inverse temperature (default: from the QUBO's scale)", 1e-39, 1e39);
    public static final Setting<String> ONE_HOT_ROWS = Setting.choice(
            "one-hot-rows", "slack-free only: how one-hot rows are upheld (default: keep)", KEEP, "penalty");
    public static final Setting<Integer> SLICES =
            Setting.whole("slices", "sqa only: imaginary-time (Trotter) slices (default: 8)", 2, 256);
    public static final Setting<List<Double>> FIELD_RANGE = Setting.decimals(
            "field-range", "sqa only: first and last transverse field (default: from beta-range)", 1e-39, 1e39);
    public static final Setting<Double> CONTROL_ERROR = Setting.decimal(
            "control-error",
            "sa and sqa: standard deviation of a device's error, as a share of the largest coefficient",
            0,
            1);
    public static final Setting<Integer> PRECISION_BITS = Setting.whole(
            "precision-bits", "sa and sqa: bits to which a device rounds each coefficient, sign included", 2, 32);

    @Override
    public String label() {
        return "annealer";
    }

    @Override
    public String summary() {
        return "simulated annealing: plain, slack-free, or simulated quantum annealing";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                METHOD,
                READS,
                SWEEPS,
                BETA_RANGE,
                ONE_HOT_ROWS,
                SLICES,
                FIELD_RANGE,
                CONTROL_ERROR,
                PRECISION_BITS,
                Setting.TIME_LIMIT,
                Setting.THREADS);
    }

    @Override
    public Settings complete(Settings settings) {
        settings.find(BETA_RANGE).ifPresent(AnnealerSpec::checkBetaRange);
        settings.find(FIELD_RANGE).ifPresent(AnnealerSpec::checkFieldRange);
        checkOnlyFor(ONE_HOT_ROWS, settings, SLACK_FREE);
        checkOnlyFor(SLICES, settings, SQA);
        checkOnlyFor(FIELD_RANGE, settings, SQA);
        checkOnlyFor(CONTROL_ERROR, settings, SA, SQA);
        checkOnlyFor(PRECISION_BITS, settings, SA, SQA);
        return switch (settings.get(METHOD)) {
            case SLACK_FREE -> withEffort(settings, "128", "5000");
            case SQA -> withEffort(settings, "1000", "1000").withDefault(SLICES, "8");
            default -> withEffort(settings, "1000", "1000");
        };
    }

    private static void checkOnlyFor(Setting<?> setting, Settings settings, String... methods) {
        String method = settings.get(METHOD);
        if (!List.of(methods).contains(method) && settings.find(setting).isPresent()) {
            String own = String.join(" or ", methods);
            throw new InputException(
                    setting.name(),
                    "applies only to method " + own + ", not " + method + "; remove it, or give " + own
                            + " an entry of its own");
        }
    }

    private static Settings withEffort(Settings settings, String reads, String sweeps) {
        return settings.withDefault(READS, reads).withDefault(SWEEPS, sweeps);
    }

    private static void checkBetaRange(List<Double> range) {
        if (range.size() != 2 || range.get(0) > range.get(1)) {
            throw new InputException(
                    BETA_RANGE.name(), "takes two numbers, the hot (smaller) beta and then the cold, such as 0.01,5");
        }
    }

    private static void checkFieldRange(List<Double> range) {
        if (range.size() != 2 || range.get(0) < range.get(1)) {
            throw new InputException(
                    FIELD_RANGE.name(), "takes two numbers, the strong field and then the weak, such as 100,0.01");
        }
    }
}
