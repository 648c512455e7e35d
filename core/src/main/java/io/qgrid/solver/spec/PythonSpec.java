package io.qgrid.solver.spec;

import io.qgrid.input.InputException;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The built-in solvers of the Python worker. Whoever starts the worker chooses their sampler or backend. */
record PythonSpec(String label, String summary, List<Setting<?>> settings, UnaryOperator<Settings> completion)
        implements SolverSpec {
    private static final Setting<Integer> RESTARTS =
            Setting.whole("restarts", "tabu only: further searches in a read (default: 0)", 0, 1_000_000);
    private static final Setting<Double> ANNEALING_TIME =
            Setting.decimal("annealing-time", "D-Wave devices only: microseconds a read", 0.001, 1e6);
    private static final Setting<String> TOPOLOGY = Setting.choice(
            "topology", "sa only: anneal on a simulated device with this graph of qubits", "pegasus", "zephyr");

    /** Only the reads have a default, since the worker refuses a setting that its sampler lacks. */
    static final SolverSpec OCEAN = new PythonSpec(
            "ocean",
            "a D-Wave Ocean sampler, in the Python worker",
            List.of(
                    Setting.whole("reads", "runs, each giving a sample", 1, 100_000_000)
                            .byDefault("1000"),
                    Setting.whole(
                            "sweeps", "sa only: passes over all variables in a read (default: 1000)", 1, 100_000_000),
                    AnnealerSpec.BETA_RANGE,
                    RESTARTS,
                    ANNEALING_TIME,
                    TOPOLOGY,
                    Setting.decimal(
                            "chain-strength",
                            "D-Wave devices and a topology only: coupling within a chain of qubits",
                            0,
                            1e39),
                    Setting.TIME_LIMIT),
            PythonSpec::checkedForOcean);

    static final SolverSpec QISKIT = new PythonSpec(
            "qiskit",
            "QAOA on a Qiskit backend, in the Python worker",
            List.of(
                    QaoaSpec.LAYERS,
                    Setting.whole("shots", "measurements of each circuit, the optimiser's too", 1, 10_000_000)
                            .byDefault("1000"),
                    Setting.choice(
                            "optimizer",
                            "how angles are improved (default: cobyla, or none where angles are given)",
                            "cobyla",
                            "nelder-mead",
                            "none"),
                    QaoaSpec.MAX_EVALUATIONS,
                    QaoaSpec.GAMMAS,
                    QaoaSpec.BETAS,
                    Setting.whole("max-qubits", "skip larger circuits (default: the backend's qubits)", 1, 10_000),
                    Setting.TIME_LIMIT,
                    Setting.THREADS),
            PythonSpec::completedAsForQaoa);

    @Override
    public boolean isExternal() {
        return true;
    }

    @Override
    public Settings complete(Settings given) {
        return completion.apply(given);
    }

    /** The annealer's rule for a beta-range holds here too, and a simulated device has only the settings of sa. */
    private static Settings checkedForOcean(Settings settings) {
        String range = settings.values().get(AnnealerSpec.BETA_RANGE.name());
        if (range != null) {
            new AnnealerSpec().parse(Map.of(AnnealerSpec.BETA_RANGE.name(), range));
        }
        for (Setting<?> other : List.of(RESTARTS, ANNEALING_TIME)) {
            if (settings.find(TOPOLOGY).isPresent() && settings.find(other).isPresent()) {
                throw new InputException(
                        other.name(),
                        "does not apply with a topology, whose effort is set by sweeps; remove one of the two");
            }
        }
        return settings;
    }

    /** Layers, angles and the optimiser depend on each other as they do for {@code qaoa}. */
    private static Settings completedAsForQaoa(Settings settings) {
        return new QaoaSpec()
                .complete(settings.withDefault(QaoaSpec.DEVICE, "ideal"))
                .without(QaoaSpec.DEVICE);
    }
}
