package io.qgrid.qaoa;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Circuit;
import io.qgrid.qaoa.circuit.Device;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.simulation.SimulationMethod;
import io.qgrid.qaoa.simulation.Simulator;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Readout;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.QaoaSpec;
import io.qgrid.testing.Qubos;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Answers the benchmark's requests, a line of JSON each. */
final class QaoaDriver {
    private QaoaDriver() {}

    public static void main(String[] arguments) throws IOException {
        ObjectMapper json = new ObjectMapper();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            JsonNode request = json.readTree(line);
            Task task = Examples.task(
                    qubo(request.get("problem")), request.get("settings").asText());
            System.out.println(
                    json.writeValueAsString(answer(request.get("action").asText(), task)));
        }
    }

    /** The first generated instance from a number on that has the qubits asked for, if any were. */
    private static Qubo qubo(JsonNode problem) {
        int qubits = problem.get("qubits").asInt();
        return IntStream.range(problem.get("number").asInt(), 10_000)
                .mapToObj(number -> KnapsackGenerator.generate(
                        Variant.valueOf(problem.get("variant").asText()),
                        problem.get("items").asInt(),
                        problem.get("constraints").asInt(),
                        number,
                        1))
                .map(instance -> Qubos.of(instance, problem.get("encoding").asText(), "1"))
                .filter(qubo -> qubits == 0 || qubo.variables() == qubits)
                .findFirst()
                .orElseThrow();
    }

    private static Object answer(String action, Task task) throws IOException {
        return switch (action) {
            case "ionq" -> ionq(task);
            case "solve" -> solve(task);
            case "layer" -> layerSeconds(task);
            case "states" -> states(task);
            case "model" -> model(task);
            default -> throw new IllegalArgumentException("unknown action " + action);
        };
    }

    private static Object ionq(Task task) throws IOException {
        StringBuilder text = new StringBuilder();
        CircuitExport.ionq(task, text);
        return text.toString();
    }

    private static Object solve(Task task) {
        QaoaSolver solver = new QaoaSolver();
        if (solver.refusal(task.qubo(), task.settings()).isPresent()) {
            return Map.of();
        }
        Outcome outcome = solver.solve(task);
        Map<String, Object> answer = new HashMap<>(outcome.details());
        answer.put("seconds", task.budget().seconds());
        Readout readout = outcome.readout();
        if (readout != null) {
            answer.put("revenues", readout.feasibleValues());
        }
        return answer;
    }

    /** What four more layers add to a circuit of two, each at its quickest in a second or three tries. */
    private static Object layerSeconds(Task task) {
        Hamiltonian cost = Hamiltonian.of(task.qubo(), () -> {});
        SimulationMethod method = SimulationMethod.stateVector(cost.qubits());
        Simulator simulator =
                new Simulator(task.qubo().program(), cost, noise(task, cost), method, new TaskThreads(task));
        double shallow = Double.POSITIVE_INFINITY;
        double deep = Double.POSITIVE_INFINITY;
        for (int tries = 0; tries < 3 || task.budget().seconds() < 1; tries++) {
            shallow = Math.min(shallow, seconds(simulator, cost, 2));
            deep = Math.min(deep, seconds(simulator, cost, 6));
        }
        return (deep - shallow) / 4;
    }

    private static double seconds(Simulator simulator, Hamiltonian cost, int layers) {
        long start = System.nanoTime();
        simulator.expectation(
                new Angles(Collections.nCopies(layers, 1 / cost.spread()), Collections.nCopies(layers, -0.3)));
        return (System.nanoTime() - start) / 1e9;
    }

    /** Each state's energy, and its revenue or, where it is infeasible, -1. */
    private static Object states(Task task) {
        BinaryProgram program = task.qubo().program();
        List<Long> revenues = Qubos.states(task.qubo().variables())
                .map(state -> program.isFeasible(state) ? program.value(state) : -1)
                .toList();
        return Map.of("energies", Examples.energies(task.qubo()), "revenues", revenues);
    }

    private static Object model(Task task) {
        Hamiltonian cost = Hamiltonian.of(task.qubo(), () -> {});
        return Map.of(
                "constant", cost.constant(),
                "spread", cost.spread(),
                "device", Device.of(task.settings()),
                "noise", noise(task, cost));
    }

    private static Noise noise(Task task, Hamiltonian cost) {
        return Noise.of(
                new Circuit(cost, Device.of(task.settings()), task.settings().get(QaoaSpec.LAYERS)));
    }
}
