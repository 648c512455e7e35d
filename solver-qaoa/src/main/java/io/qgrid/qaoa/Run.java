package io.qgrid.qaoa;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Circuit;
import io.qgrid.qaoa.circuit.Device;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.simulation.Sampler;
import io.qgrid.qaoa.simulation.Simulator;
import io.qgrid.qaoa.simulation.Trajectories;
import io.qgrid.qaoa.simulation.Workers;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.QaoaSpec;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** One task, once it has its memory: compile the circuit, search for angles, measure. */
final class Run {
    private final Task task;
    private final Settings settings;
    private final Plan plan;
    private final Hamiltonian cost;
    private final Circuit circuit;
    private final Circuit.Size size;
    private final Simulator simulator;
    private final Sampler sampler;

    /** Two streams, so that the same angles give the same shots however they were found. */
    private final SplittableRandom searching;

    private final SplittableRandom measuring;

    Run(Task task, Plan plan, Workers workers) {
        this.task = task;
        this.plan = plan;
        settings = task.settings();
        cost = Hamiltonian.of(task.qubo(), workers::checkStop);
        circuit = new Circuit(cost, Device.of(settings), settings.get(QaoaSpec.LAYERS));
        size = circuit.size(workers::checkStop);
        simulator = new Simulator(task.qubo().instance(), cost, Noise.of(circuit), plan.engine(), workers);
        sampler = QaoaSpec.drawsTrajectories(settings) ? new Trajectories(circuit, simulator, workers) : simulator;
        measuring = new SplittableRandom(task.seed());
        searching = measuring.split();
    }

    Circuit circuit() {
        return circuit;
    }

    Search.Found search() {
        // Scaled, so that an optimiser takes the same path whatever the unit of revenue.
        double spread = cost.spread();
        return new Search(
                        angles -> (objective(angles, searching) - cost.constant()) / spread,
                        Start.of(cost, settings, searching),
                        settings,
                        task.allowance())
                .run(searching);
    }

    Outcome solve() {
        Search.Found found = search();
        Outcome outcome;
        try {
            outcome = QaoaSpec.drawsTrajectories(settings) ? sample(found) : measure(found);
            if (QaoaSpec.cvar(settings) < 1) {
                outcome = outcome.with("cvar_energy", objective(found.angles(), measuring));
            }
        } catch (Workers.Stopped e) {
            outcome = Outcome.without(Status.TIME_LIMIT, "no time was left to measure the circuit");
        }
        return outcome.with("qubits", cost.qubits())
                .with("gammas", print(found.angles().gammas()))
                .with("betas", print(found.angles().betas()))
                .with("evaluations", found.evaluations())
                .with("two_qubit_gates", size.twoQubitGates())
                .with("swaps", size.swaps())
                .with("depth", size.depth());
    }

    private double objective(Angles angles, SplittableRandom random) {
        return QaoaSpec.estimatesFromShots(settings)
                ? sampler.sampledTail(cost, angles, QaoaSpec.cvar(settings), settings.get(QaoaSpec.SHOTS), random)
                : simulator.exactTail(angles, QaoaSpec.cvar(settings));
    }

    private Outcome measure(Search.Found found) {
        Tally tally = new Tally(task.qubo());
        if (!plan.measures()) {
            return Outcome.of(tally, found.outOfTime()).with("expectation", simulator.expectation(found.angles()));
        }
        Simulator.Measurement exact = simulator.measure(
                found.angles(),
                settings.get(QaoaSpec.SHOTS),
                measuring,
                (state, count) -> tally.add(new long[] {state}, count));
        return Outcome.of(tally, found.outOfTime())
                .with("expectation", exact.expectation())
                .with("exact_p_feasible", exact.shares().feasible())
                .with("exact_p_optimal", exact.shares().optimal());
    }

    /** Trajectories give no exact values, so the expectation is the mean energy of the shots. */
    private Outcome sample(Search.Found found) {
        Tally tally = new Tally(task.qubo());
        int shots = settings.get(QaoaSpec.SHOTS);
        double[] sum = new double[1];
        sampler.sample(found.angles(), shots, measuring, (state, count) -> {
            tally.add(new long[] {state}, count);
            sum[0] += count * cost.energy(state);
        });
        return Outcome.of(tally, found.outOfTime()).with("expectation", sum[0] / shots);
    }

    private static String print(List<Double> angles) {
        return angles.stream().map(Angles::print).collect(Collectors.joining(","));
    }
}
