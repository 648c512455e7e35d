package io.qgrid.qaoa;

import static io.qgrid.solver.spec.QaoaSpec.LAYERS;
import static io.qgrid.solver.spec.QaoaSpec.MAX_QUBITS;
import static io.qgrid.solver.spec.QaoaSpec.OPTIMIZER;
import static io.qgrid.solver.spec.QaoaSpec.SHOTS;

import io.qgrid.qaoa.circuit.Device;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.simulation.SimulationMethod;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.QaoaSpec;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * What a job will simulate and the memory it takes. Making one throws {@link TooLargeException} where it cannot run.
 *
 * @param measures false where only the closed form is used, and nothing is sampled
 */
record SimulationPlan(SimulationMethod method, boolean measures, long bytes) {
    /** A coupling is held in the cost, the noisy observable, the routing and the closed form. */
    private static final int BYTES_PER_PAIR = 400;

    /** A job that needs only the closed form still gets exact shares, if they take no longer than this. */
    private static final double SPARE_WORK = SimulationMethod.stateVector(24).work();

    /** At a few nanoseconds a step, this is about an hour for each of a search's evaluations. */
    private static final double MAX_CLOSED_FORM_STEPS = 1e12;

    static SimulationPlan toSolve(Qubo qubo, Settings settings, double budget) {
        if (settings.get(SHOTS) > 0 || needsStateToEvaluate(settings)) {
            return simulating(qubo, settings, budget, "one layer with shots 0 gives the expectation at any size");
        }
        if (qubo.variables() <= settings.find(MAX_QUBITS).orElse(QaoaSpec.MOST_QUBITS)) {
            SimulationMethod method = method(qubo, settings);
            double bytes = method.bytes() + couplingBytes(qubo, settings);
            if (method.work() <= SPARE_WORK && bytes <= budget) {
                return new SimulationPlan(method, true, (long) bytes);
            }
        }
        return evaluated(closedForm(qubo, settings, budget), qubo);
    }

    /** The plan for finding the angles without measuring the circuit, as an export does. */
    static SimulationPlan toSearch(Qubo qubo, Settings settings, double budget) {
        if (settings.get(OPTIMIZER).equals("none")) {
            return closedForm(qubo, settings, budget);
        }
        return needsStateToEvaluate(settings)
                ? simulating(qubo, settings, budget, "give gammas and betas, or set optimizer none")
                : evaluated(closedForm(qubo, settings, budget), qubo);
    }

    private static boolean needsStateToEvaluate(Settings settings) {
        return settings.get(LAYERS) > 1 || QaoaSpec.cvar(settings) < 1 || QaoaSpec.estimatesFromShots(settings);
    }

    private static SimulationPlan closedForm(Qubo qubo, Settings settings, double budget) {
        double bytes = couplingBytes(qubo, settings);
        if (bytes > budget) {
            throw new TooLargeException("the couplings of " + qubo.variables() + " qubits need " + print(bytes)
                    + ", and " + print(budget) + " is available");
        }
        return new SimulationPlan(SimulationMethod.stateVector(qubo.variables()), false, (long) bytes);
    }

    /** Refuses a closed form that is too slow to evaluate. A qubit with d couplings takes d^2 steps. */
    private static SimulationPlan evaluated(SimulationPlan closedForm, Qubo qubo) {
        long[] partners = new long[qubo.variables()];
        for (int k = 0; k < qubo.products().size(); k++) {
            partners[qubo.products().first()[k]]++;
            partners[qubo.products().second()[k]]++;
        }
        for (Term term : qubo.terms()) {
            for (int qubit : term.variables()) {
                partners[qubit] = Math.min(partners.length - 1, partners[qubit] + term.variables().length - 1);
            }
        }
        double steps = Arrays.stream(partners)
                .mapToDouble(count -> (double) count * count)
                .sum();
        if (steps > MAX_CLOSED_FORM_STEPS) {
            throw new TooLargeException(String.format(
                    Locale.ROOT,
                    "one expectation on these %d qubits takes %.1e steps, more than the limit of %.0e;"
                            + " use an encoding with fewer variables, or a smaller instance",
                    qubo.variables(),
                    steps,
                    MAX_CLOSED_FORM_STEPS));
        }
        return closedForm;
    }

    private static SimulationPlan simulating(Qubo qubo, Settings settings, double budget, String wayOut) {
        int qubits = qubo.variables();
        Optional<Integer> limit = settings.find(MAX_QUBITS);
        if (limit.isPresent() && qubits > limit.get()) {
            throw new TooLargeException(
                    qubits + " qubits are more than max-qubits, " + limit.get() + ": " + memory(qubits, budget));
        }
        SimulationMethod method = method(qubo, settings);
        boolean fits = method.bytes() <= budget;
        if (fits && (limit.isPresent() || SimulationMethod.stateVector(qubits).bytes() <= budget)) {
            return new SimulationPlan(
                    method, true, (long) Math.min(method.bytes() + couplingBytes(qubo, settings), budget));
        }
        String remedy =
                fits ? "set max-qubits to " + qubits + " to run this one-layer circuit without a state vector" : wayOut;
        throw new TooLargeException(qubits + " qubits do not fit: " + memory(qubits, budget) + "; " + remedy);
    }

    private static SimulationMethod method(Qubo qubo, Settings settings) {
        boolean needsEveryProbability = QaoaSpec.cvar(settings) < 1 && !QaoaSpec.estimatesFromShots(settings);
        if (settings.get(LAYERS) > 1 || needsEveryProbability || qubo.variables() > QaoaSpec.MOST_QUBITS) {
            return SimulationMethod.stateVector(qubo.variables());
        }
        return SimulationMethod.forOneLayer(
                Hamiltonian.of(qubo, () -> {}), qubo.program().decisions(), settings.get(SHOTS));
    }

    /** The memory for the couplings. On heavy-hex, routing may swap any pair of qubits, so all pairs count. */
    private static double couplingBytes(Qubo qubo, Settings settings) {
        double allPairs = pairs(qubo.variables());
        double coupled = qubo.products().size()
                + qubo.terms().stream()
                        .mapToDouble(term -> pairs(term.variables().length))
                        .sum();
        return BYTES_PER_PAIR * (Device.of(settings).isHeavyHex() ? allPairs : Math.min(allPairs, coupled));
    }

    private static double pairs(int count) {
        return count * (count - 1.0) / 2;
    }

    private static String memory(int qubits, double budget) {
        int fitting = 0;
        while (SimulationMethod.stateVector(fitting + 1).bytes() <= budget) {
            fitting++;
        }
        String needed = qubits > QaoaSpec.MOST_QUBITS
                ? "over 2^" + (qubits + 3) + " bytes"
                : print(SimulationMethod.stateVector(qubits).bytes());
        return "their state vector needs " + needed + ", and the " + print(budget) + " available hold " + fitting
                + " qubits";
    }

    private static String print(double bytes) {
        int unit = Math.max(0, Math.getExponent(bytes) / 10);
        String name = unit == 0 ? "bytes" : "KMGTPE".charAt(unit - 1) + "iB";
        return String.format(Locale.ROOT, "%.1f %s", Math.scalb(bytes, -10 * unit), name);
    }
}
