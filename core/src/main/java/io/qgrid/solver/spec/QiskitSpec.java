package io.qgrid.solver.spec;

import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.util.List;

/** QAOA on a Qiskit backend, in the Python worker. Whoever starts the worker chooses the backend. */
public record QiskitSpec() implements SolverSpec {
    private static final List<Setting<?>> SETTINGS = List.of(
            QaoaSpec.LAYERS,
            Setting.whole("shots", "measurements of each circuit, the optimiser's too", 1, 10_000_000)
                    .byDefault("1000"),
            Setting.choice(
                    "optimizer",
                    "how angles are improved (default cobyla, or none where angles are given)",
                    "cobyla",
                    "nelder-mead",
                    "none"),
            QaoaSpec.MAX_EVALUATIONS,
            QaoaSpec.GAMMAS,
            QaoaSpec.BETAS,
            Setting.whole("max-qubits", "skip larger circuits (default: the backend's qubits)", 1, 10_000),
            Setting.TIME_LIMIT,
            Setting.THREADS);

    @Override
    public String name() {
        return "qiskit";
    }

    @Override
    public String service() {
        return name();
    }

    @Override
    public String summary() {
        return "QAOA on a Qiskit backend, in the Python worker";
    }

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS;
    }

    @Override
    public boolean isExternal() {
        return true;
    }

    /** Layers, angles and the optimiser depend on each other as they do for {@code qaoa}. */
    @Override
    public Settings complete(Settings settings) {
        return new QaoaSpec()
                .complete(settings.withDefault(QaoaSpec.DEVICE, "ideal"))
                .without(QaoaSpec.DEVICE);
    }
}
