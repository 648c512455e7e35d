package io.qgrid.solver.spec;

import io.qgrid.input.InputException;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/**
 * The QAOA simulator's settings. Only the layers, shots, optimiser and device are filled in when absent, which keeps
 * the {@code settings} column short; the accessors here give the defaults of the others.
 */
public record QaoaSpec() implements SolverSpec {
    /** The most qubits whose state is one long, and whose amplitudes' floats a long can count. */
    public static final int MOST_QUBITS = 60;

    public static final Setting<Integer> LAYERS =
            Setting.whole("layers", "cost and mixer layers (default: 1, or one for each of the gammas)", 1, 1000);

    public static final Setting<Integer> SHOTS = Setting.whole(
                    "shots", "measurements of the final state; 0 gives exact values only", 0, 1_000_000_000)
            .byDefault("1000");

    public static final Setting<String> OPTIMIZER = Setting.choice(
            "optimizer",
            "how angles are improved (default: cobyla, or none where angles are given)",
            "cobyla",
            "spsa",
            "nelder-mead",
            "none");

    public static final Setting<Integer> MAX_EVALUATIONS = Setting.whole(
            "max-evaluations", "circuits that the optimiser may try (default: 100 a layer)", 1, 100_000_000);

    public static final Setting<List<Double>> GAMMAS =
            Setting.decimals("gammas", "unscaled cost angles, one a layer", -1e12, 1e12);

    public static final Setting<List<Double>> BETAS = Setting.decimals("betas", "mixer angles, one a layer", -1e6, 1e6);

    public static final Setting<String> START =
            Setting.choice("start", "first angles, where none are given (default: ramp)", "ramp", "scaled", "random");

    public static final Setting<String> ESTIMATOR =
            Setting.choice("estimator", "what the optimiser sees of a circuit (default: exact)", "exact", "shots");

    public static final Setting<Double> CVAR =
            Setting.decimal("cvar", "minimise the mean of this lowest share of energies (default: 1)", 1e-6, 1);

    public static final Setting<String> DEVICE = Setting.choice(
                    "device", "the simulated hardware", "ideal", "trapped-ion", "superconducting")
            .byDefault("ideal");

    public static final Setting<String> NOISE = Setting.choice(
            "noise",
            "a device's errors, approximated at no cost (the default) or simulated shot by shot",
            "local",
            "trajectories");

    public static final Setting<Double> ONE_QUBIT_ERROR = Setting.decimal(
            "one-qubit-error", "average infidelity of a one-qubit gate (default: the device's)", 0, 0.5);

    public static final Setting<Double> TWO_QUBIT_ERROR = Setting.decimal(
            "two-qubit-error", "average infidelity of a two-qubit gate (default: the device's)", 0, 0.75);

    public static final Setting<Double> READOUT_ERROR =
            Setting.decimal("readout-error", "chance that a bit is read wrongly (default: the device's)", 0, 0.5);

    public static final Setting<Integer> MAX_QUBITS = Setting.whole(
            "max-qubits", "skip larger circuits (default: the largest state vector in memory)", 1, MOST_QUBITS);

    public static int maxEvaluations(Settings settings) {
        return settings.find(MAX_EVALUATIONS).orElse(100 * settings.get(LAYERS));
    }

    public static String start(Settings settings) {
        return settings.find(START).orElse("ramp");
    }

    public static boolean estimatesFromShots(Settings settings) {
        return settings.find(ESTIMATOR).filter("shots"::equals).isPresent();
    }

    /** The ideal device has no errors to draw, so it may stand in a sweep beside the others. */
    public static boolean drawsTrajectories(Settings settings) {
        return settings.find(NOISE).filter("trajectories"::equals).isPresent()
                && !settings.get(DEVICE).equals("ideal");
    }

    public static double cvar(Settings settings) {
        return settings.find(CVAR).orElse(1.0);
    }

    @Override
    public String label() {
        return "qaoa";
    }

    @Override
    public String summary() {
        return "simulated QAOA, ideal or with a device's noise";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                LAYERS,
                SHOTS,
                OPTIMIZER,
                MAX_EVALUATIONS,
                GAMMAS,
                BETAS,
                START,
                ESTIMATOR,
                CVAR,
                DEVICE,
                NOISE,
                ONE_QUBIT_ERROR,
                TWO_QUBIT_ERROR,
                READOUT_ERROR,
                MAX_QUBITS,
                Setting.TIME_LIMIT,
                Setting.THREADS);
    }

    @Override
    public Settings complete(Settings settings) {
        if (settings.get(SHOTS) == 0 && (estimatesFromShots(settings) || drawsTrajectories(settings))) {
            String needy = estimatesFromShots(settings) ? "estimator shots" : "noise trajectories";
            throw new InputException("shots", needy + " needs 1 or more");
        }
        for (Setting<Double> error : List.of(ONE_QUBIT_ERROR, TWO_QUBIT_ERROR, READOUT_ERROR)) {
            if (settings.get(DEVICE).equals("ideal") && settings.find(error).orElse(0.0) > 0) {
                throw new InputException(
                        error.name(), "the ideal device has no errors; set device to trapped-ion or superconducting");
            }
        }
        int gammas = settings.find(GAMMAS).map(List::size).orElse(0);
        int betas = settings.find(BETAS).map(List::size).orElse(0);
        if (gammas == 0 && betas == 0) {
            return settings.withDefault(LAYERS, "1").withDefault(OPTIMIZER, "cobyla");
        }
        int layers = settings.find(LAYERS).orElse(Math.max(gammas, betas));
        if (gammas != layers || betas != layers) {
            throw new InputException(
                    gammas != layers ? "gammas" : "betas",
                    "give one gamma and one beta for each layer (layers: " + layers + ", gammas: " + gammas
                            + ", betas: " + betas + ")");
        }
        if (settings.find(START).isPresent()) {
            throw new InputException("start", "the gammas and betas are the start; leave out either them or start");
        }
        return InputException.at("gammas", () -> settings.withDefault(LAYERS, Integer.toString(layers)))
                .withDefault(OPTIMIZER, "none");
    }
}
