package io.qgrid.annealer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.annealer.method.AnnealingMethod;
import io.qgrid.annealer.method.AnnealingRun;
import io.qgrid.encoding.Encodings;
import io.qgrid.format.InstanceFiles;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import io.qgrid.sample.Readout;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Answers driver.py: a line of JSON in, a line of JSON out. QUBOs use the binary encoding at multiplier 1.02. */
public final class BenchmarkDriver {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<Source, Qubo> QUBOS = new HashMap<>();

    /** Instance {@code number}, from 1, of a file or (if that is empty) of the generator. */
    record Source(String file, String format, String variant, int items, int constraints, int number) {
        Qubo qubo() {
            Instance instance = file.isEmpty()
                    ? KnapsackGenerator.generate(Variant.named(variant), items, constraints, number, 1)
                    : InstanceFiles.read(Path.of(file), format.isEmpty() ? null : format)
                            .get(number - 1);
            return Encodings.BINARY.qubo(
                    instance.program(), Penalty.of(Rule.MAX_REVENUE, "1.02").lambdas(instance.program()));
        }
    }

    record Request(String action, Source source, String kernel, Map<String, String> settings) {
        Task task(Qubo qubo) {
            return Task.of(qubo, new AnnealerSpec().parse(settings), 1);
        }

        AnnealingKernel chosenKernel() {
            return AnnealingKernels.available().stream()
                    .filter(candidate -> candidate.name().equals(kernel))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private BenchmarkDriver() {}

    public static void main(String[] arguments) throws IOException {
        System.out.println(JSON.writeValueAsString(
                AnnealingKernels.available().stream().map(AnnealingKernel::name).toList()));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println(JSON.writeValueAsString(answer(JSON.readValue(line, Request.class))));
        }
    }

    private static Object answer(Request request) {
        Qubo qubo = QUBOS.computeIfAbsent(request.source(), Source::qubo);
        return switch (request.action()) {
            case "program" -> program(qubo.program());
            case "matrix" -> matrix(qubo);
            case "solve" -> solve(request, qubo);
            case "samples" -> samples(request, qubo);
            default -> throw new IllegalArgumentException("unknown action " + request.action());
        };
    }

    private static Object program(BinaryProgram program) {
        return Map.of("revenues", program.objective().linear(), "rows", program.rows());
    }

    private static Object matrix(Qubo qubo) {
        QuboMatrix matrix = new QuboMatrix(qubo);
        List<Object> rows = new ArrayList<>();
        for (int i = 0; i < qubo.variables(); i++) {
            rows.add(Map.of("diagonal", matrix.diagonal(i), "couplings", matrix.couplings(i)));
        }
        return Map.of("constant", matrix.constant(), "rows", rows);
    }

    /** Times all that a job does with its QUBO: layout, default schedule, annealing and the exact readout. */
    private static Object solve(Request request, Qubo qubo) {
        AnnealerSolver annealer = new AnnealerSolver(request.chosenKernel());
        Task task = request.task(qubo);
        Outcome outcome = annealer.solve(task);
        double seconds = task.budget().seconds();
        double cpuSeconds = task.budget().cpuSeconds();
        Readout readout = Objects.requireNonNull(outcome.readout());
        String lowest = Bits.print(readout.lowest().state(), qubo.variables());
        return Map.of(
                "seconds",
                seconds,
                "cpu_seconds",
                cpuSeconds,
                "lowest",
                lowest,
                "feasible_values",
                readout.feasibleValues(),
                "details",
                outcome.details());
    }

    private static Object samples(Request request, Qubo qubo) {
        Task task = request.task(qubo);
        List<String> samples = new ArrayList<>();
        new AnnealingRun(request.chosenKernel(), AnnealingMethod.of(task), task)
                .sample((states, first) -> states.forEach(state -> samples.add(Bits.print(state, qubo.variables()))));
        return samples;
    }
}
