package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.cli.instance.SolveCommand;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Path knapsack(String revenues, String weights, String capacity) throws IOException {
        return Files.writeString(
                folder.resolve("k.json"),
                "{\"variant\": \"mdkp\", \"revenues\": [%s], \"weights\": [[%s]], \"capacities\": [%s]}"
                        .formatted(revenues, weights, capacity));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ip", "qubo-exact", "random", "annealer", "qaoa"})
    void everySolverPutsTheFirstVariableFirst(String solver) throws IOException {
        JsonNode row = InProcess.qgrid("solve", knapsack("9, 4, 1", "3, 3, 3", "3"), "--solver", solver, "--json")
                .json();
        assertThat(row.get("selection").textValue()).isEqualTo("100");
        assertThat(row.get("chosen").textValue()).isEqualTo("{1}");
        assertThat(row.get("objective").numberValue()).isEqualTo(9);
        assertThat(row.get("optimal").booleanValue()).isTrue();
    }

    @Test
    void aWeakPenaltyGivesNoObjectiveAndNoGapAndSaysWhy() throws IOException {
        Path file = knapsack("6, 5", "2, 2", "3");
        JsonNode row = InProcess.qgrid("solve", file, "--solver", "qubo-exact", "--lambda", "1", "--json")
                .json();
        assertThat(row.get("energy").asInt()).isEqualTo(-10);
        assertThat(List.of(row.get("objective"), row.get("gap"))).allMatch(JsonNode::isNull);
        assertThat(InProcess.qgrid("solve", file, "--solver", "annealer", "--lambda", "1")
                        .expect(0))
                .contains("the penalty is too weak");
        assertThat(InProcess.qgrid("solve", file, "--solver", "qubo-exact", "--lambda", "5", "--json")
                        .json()
                        .get("ground_state_tie")
                        .booleanValue())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-hot", "unbalanced"})
    void underAnInexactEncodingAnInfeasibleAnswerGetsNoAdviceThatHoldsOnlyForExactOnes(String encoding)
            throws IOException {
        Path file = knapsack("6, 5", "2, 2", "3");
        assertThat(InProcess.qgrid("solve", file, "--solver", "qubo-exact", "--encoding", encoding, "--lambda", "0.1")
                        .expect(0))
                .contains("The lowest-energy sample is infeasible.")
                .doesNotContain("qgrid penalty");
    }

    @Test
    void aFailedReferenceIsSaidAndWhatRestsOnTheBestSampleIsMarkedAsNotProven() throws IOException {
        String file = knapsack("6, 5", "2, 2", "4").toString();
        Runnable fault = () -> {
            throw new IllegalStateException("no library");
        };

        InProcess text = solveWithBrokenIp(fault, file, "--solver", "random", "--set", "samples=1");
        InProcess json = solveWithBrokenIp(fault, file, "--solver", "random", "--set", "samples=1", "--json");

        assertThat(text.expect(ExitCode.FAILED))
                .containsPattern("\noptimal +true \\(not proven\\)")
                .containsPattern("\noptimum +\\d+ \\(not proven\\)")
                .containsPattern("\ngap +0.00% \\(not proven\\)");
        assertThat(json.expect(ExitCode.FAILED)).contains("\"optimum_proven\":false", "\"status\":\"ok\"");
        assertThat(List.of(text.err(), json.err()))
                .allSatisfy(err -> assertThat(err).contains("the reference solver ip failed", "no library"));
        assertThat(InProcess.qgrid("solve", file, "--solver", "random").expect(ExitCode.DONE))
                .doesNotContain("not proven");
    }

    @Test
    void aSkippedJobDoesNotWaitForTheReference() throws IOException {
        String file = knapsack("6, 5", "2, 2", "4").toString();
        AtomicInteger calls = new AtomicInteger();

        InProcess skipped =
                solveWithBrokenIp(calls::incrementAndGet, file, "--solver", "qaoa", "--set", "max-qubits=1");

        assertThat(skipped.expect(ExitCode.DONE)).contains("skipped");
        assertThat(calls).hasValue(0);
    }

    @Test
    void aLackOfMemoryOutsideAJobIsSaidWithItsRemedy() throws IOException {
        String file = knapsack("1", "1", "1").toString();

        InProcess ended = run(
                new SolveCommand(name -> {
                    throw new OutOfMemoryError("Java heap space");
                }),
                file,
                "--solver",
                "ip");

        assertThat(ended.expect(ExitCode.FAILED)).isEmpty();
        assertThat(ended.err()).contains("out of memory", "QGRID_JAVA_OPTS").doesNotContain("\tat ");
    }

    private static InProcess solveWithBrokenIp(Runnable fault, String... arguments) {
        Solver broken = new Solver() {
            @Override
            public SolverSpec spec() {
                return ClassicalSpec.IP;
            }

            @Override
            public Outcome solve(Task task) {
                fault.run();
                return Outcome.without(Status.FAILED, "");
            }
        };
        return run(
                new SolveCommand(name -> name.equals("ip") ? Optional.of(broken) : InProcessSolvers.find(name)),
                arguments);
    }

    private static InProcess run(SolveCommand command, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = new CommandLine(command)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
        return new InProcess(code, out.toString(), err.toString());
    }

    @Test
    void decimalsComeBackInTheUsersUnits() throws IOException {
        JsonNode row = InProcess.qgrid(
                        "solve", knapsack("0.1, 0.2", "0.1, 0.2", "0.3"), "--solver", "annealer", "--json")
                .json();
        assertThat(row.get("objective").asText()).isEqualTo("0.3");
        assertThat(row.get("lambda").asText()).isEqualTo("0.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --solver anealer                            | Did you mean 'annealer'?
            --solver annealer --set reads=0             | --set: reads: '0' is not a whole number
            --solver random --encoding hot              | --encoding: unknown encoding 'hot'
            --solver random --lambda 1 --multiplier 2   | leave out --multiplier
            --solver random --index 2                   | has no instance 2
            --solver random --sede 2                    | --seed
            --job j1 --seed 2                           | --seed: --job repeats a job exactly
            --job j1 --index 2                          | --index: --job repeats a job exactly
            --solver annealer --reads 5                 | --set reads=VALUE
            --json                                      | give --solver NAME
            """)
    void badOptionsAreRefusedWithTheirCause(String options, String message) throws IOException {
        Object[] arguments = Stream.concat(
                        Stream.of("solve", knapsack("1", "1", "1")), Stream.of(options.split(" ", -1)))
                .toArray();
        assertThat(InProcess.qgrid(arguments).refusal()).contains(message);
    }

    @Test
    void helpListsEachSolversSettings() {
        assertThat(InProcess.qgrid("solve", "--help").expect(0))
                .contains("annealer:", "sweeps", "(default: 1000)", "qaoa:");
    }
}
