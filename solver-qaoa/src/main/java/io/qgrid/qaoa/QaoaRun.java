package io.qgrid.qaoa;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Circuit;
import io.qgrid.qaoa.circuit.Device;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qaoa.search.AngleSearch;
import io.qgrid.qaoa.search.StartingAngles;
import io.qgrid.qaoa.simulation.CircuitSampler;
import io.qgrid.qaoa.simulation.Simulator;
import io.qgrid.qaoa.simulation.TrajectorySampler;
import io.qgrid.sample.Readout;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.QaoaSpec;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Carries out one task: it compiles the circuit, searches for angles, and measures the circuit at those angles. */
final class QaoaRun {
    private final Task task;
    private final Settings settings;
    private final SimulationPlan plan;
    private final Hamiltonian cost;
    private final double objectiveConstant;
    private final Circuit circuit;
    private final Circuit.GateCounts size;
    private final Simulator simulator;
    private final CircuitSampler sampler;

    /**
     * The search and the measurement have a random stream each, so that the same angles give the same shots however
     * they were found.
     */
    private final SplittableRandom searching;

    private final SplittableRandom measuring;

    QaoaRun(Task task, SimulationPlan plan, SimulationThreads threads) {
        this.task = task;
        this.plan = plan;
        settings = task.settings();
        cost = Hamiltonian.of(task.qubo(), threads::checkStop);
        objectiveConstant = task.qubo().program().objective().energy(0).doubleValue();
        circuit = new Circuit(cost, Device.of(settings), settings.get(QaoaSpec.LAYERS));
        size = circuit.size(threads::checkStop);
        simulator = new Simulator(task.qubo().program(), cost, Noise.of(circuit), plan.method(), threads);
        sampler = QaoaSpec.drawsTrajectories(settings) ? new TrajectorySampler(circuit, simulator, threads) : simulator;
        measuring = new SplittableRandom(task.seed());
        searching = measuring.split();
    }

    Circuit circuit() {
        return circuit;
    }

    AngleSearch.BestAngles search() {
        // Scaled, so that an optimiser takes the same path whatever the unit of the objective.
        double spread = cost.spread();
        return new AngleSearch(
                        angles -> (objective(angles, searching) - cost.constant()) / spread,
                        StartingAngles.of(task.qubo().program(), cost, settings, searching),
                        settings,
                        task.budget())
                .run(searching);
    }

    Outcome solve() {
        AngleSearch.BestAngles found = search();
        return measure(found)
                .with("qubits", cost.qubits())
                .with("gammas", print(found.angles().gammas()))
                .with("betas", print(found.angles().betas()))
                .with("evaluations", found.evaluations())
                .with("two_qubit_gates", size.twoQubitGates())
                .with("swaps", size.swaps())
                .with("depth", size.depth());
    }

    private double objective(Angles angles, SplittableRandom random) {
        return QaoaSpec.estimatesFromShots(settings)
                ? sampler.sampledCvar(cost, angles, QaoaSpec.cvar(settings), settings.get(QaoaSpec.SHOTS), random)
                : simulator.exactCvar(angles, QaoaSpec.cvar(settings));
    }

    /** Records each value as soon as it is known, so that the time limit loses only those that are not yet computed. */
    private Outcome measure(AngleSearch.BestAngles found) {
        Tally tally = new Tally(task.qubo());
        Map<String, Double> values = new HashMap<>();
        Outcome outcome;
        try {
            if (QaoaSpec.drawsTrajectories(settings)) {
                drawTrajectories(found.angles(), tally, values);
            } else {
                simulate(found.angles(), tally, values);
            }
            if (QaoaSpec.cvar(settings) < 1) {
                values.put("cvar_energy", withConstant(objective(found.angles(), measuring)));
            }
            outcome = Outcome.of(tally, found.outOfTime());
        } catch (SimulationThreads.SimulationStopped e) {
            outcome = interrupted(tally);
        }
        for (Map.Entry<String, Double> value : values.entrySet()) {
            outcome = outcome.with(value.getKey(), value.getValue());
        }
        return outcome;
    }

    private void simulate(Angles angles, Tally tally, Map<String, Double> values) {
        if (!plan.measures()) {
            values.put("expectation", withConstant(simulator.expectation(angles)));
            return;
        }
        Simulator.Measurement exact = simulator.measure(
                angles,
                settings.get(QaoaSpec.SHOTS),
                measuring,
                (state, count) -> tally.add(new long[] {state}, count));
        values.put("expectation", withConstant(exact.expectation()));
        values.put("exact_p_feasible", exact.shares().feasible());
        values.put("exact_p_optimal", exact.shares().optimal());
    }

    /** Trajectories give no exact values, and come one shot at a time. */
    private void drawTrajectories(Angles angles, Tally tally, Map<String, Double> values) {
        DoubleSummaryStatistics energies = new DoubleSummaryStatistics();
        sampler.sample(angles, settings.get(QaoaSpec.SHOTS), measuring, (state, count) -> {
            tally.add(new long[] {state});
            energies.accept(cost.energy(state));
            values.put("mean_energy", withConstant(energies.getAverage()));
        });
    }

    /**
     * The outcome of a measurement that ran out of time. Some of the trajectories are a fair sample and are kept. Some
     * of the shots of a state vector are not, since they come in the order of their states.
     */
    private Outcome interrupted(Tally tally) {
        Readout readout = tally.readout();
        long drawn = readout == null ? 0 : readout.samples();
        int shots = settings.get(QaoaSpec.SHOTS);
        if (drawn == shots) {
            return Outcome.of(tally, true).noting("time ran out before every value was computed");
        }
        if (drawn > 0 && QaoaSpec.drawsTrajectories(settings)) {
            return Outcome.of(tally, true).noting("time ran out after " + drawn + " of " + shots + " shots");
        }
        return Outcome.without(Status.TIME_LIMIT, "no time was left to measure the circuit");
    }

    /** An energy of the Hamiltonian as one of the QUBO, which includes the objective's constant. */
    private double withConstant(double energy) {
        return energy + objectiveConstant;
    }

    private static String print(List<Double> angles) {
        return angles.stream().map(Angles::print).collect(Collectors.joining(","));
    }
}
