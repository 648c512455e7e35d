import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.encoding.Encodings;
import io.qgrid.format.InstanceFiles;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Readout;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;

/** Answers driver.py: a line of JSON in, a line of JSON out. Solvers get one thread, and the binary encoding at multiplier 1.02. */
public final class SolveDriver {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Instance {@code number}, from 1, of a file or (if that is empty) of the generator. An empty format is recognised. */
    public record Source(String file, String format, int number, String variant, int items, int constraints) {
        Instance read() {
            if (file.isEmpty()) {
                return KnapsackGenerator.generate(Variant.named(variant), items, constraints, number, 1);
            }
            // The benchmark's assignment problems are all maximised, and their files do not say so.
            Sense sense = format.equals("gap") ? Sense.MAX : null;
            return InstanceFiles.reading(Path.of(file), format.isEmpty() ? null : format, sense)
                    .instances()
                    .get(number - 1);
        }
    }

    public record Request(Source source, String solver, Map<String, String> settings, String rule, long seed) {}

    /** The objective is that of the lowest-energy sample, or null if that is infeasible or there is none. */
    public record Answer(
            BigDecimal objective, boolean maximised, boolean finished, int bits, double seconds, double cpu) {}

    private SolveDriver() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Source source = null;
        BinaryProgram program = null;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Request request = JSON.readValue(line, Request.class);
            if (!request.source().equals(source)) {
                source = request.source();
                program = source.read().program();
            }
            System.out.println(JSON.writeValueAsString(solve(request, program)));
        }
    }

    private static Answer solve(Request request, BinaryProgram program) {
        Solver solver = InProcessSolvers.find(request.solver()).orElseThrow();
        solver.prepare();
        Qubo qubo = solver.spec().takesQubo()
                ? Encodings.BINARY.qubo(
                        program, Penalty.of(Rule.named(request.rule()), "1.02").lambdas(program))
                : Qubo.unpenalised(program);
        Task task = Task.of(qubo, solver.spec().parse(request.settings()), request.seed());
        Outcome outcome = solver.solve(task);
        Readout readout = outcome.readout();
        boolean feasible = readout != null && readout.lowest().feasible();
        return new Answer(
                feasible ? program.objective().inUserTerms(readout.lowest().value()) : null,
                program.objective().sense() == Sense.MAX,
                outcome.status() == Status.OK,
                program.decisions(),
                task.budget().seconds(),
                task.budget().cpuSeconds());
    }
}
