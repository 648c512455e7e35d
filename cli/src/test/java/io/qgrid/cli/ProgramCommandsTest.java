package io.qgrid.cli;

import static io.qgrid.cli.InProcess.qgrid;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.format.InstanceFiles;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.program.BinaryProgram;
import io.qgrid.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on the example models, whose optima were found by enumeration. */
class ProgramCommandsTest {
    private static final Path EXAMPLES = Launched.ROOT.resolve("examples/instances");
    private static final Path ASSIGNMENT = EXAMPLES.resolve("assignment.lp");

    @TempDir
    Path folder;

    @Test
    void inspectNamesTheFormatTheGroupsAndEachEncodingsSize() throws IOException {
        JsonNode model = qgrid("inspect", ASSIGNMENT, "--json").json();

        assertThat(List.of(model.get("format").asText(), model.get("sense").asText()))
                .containsExactly("lp", "min");
        assertThat(model.get("groups").findValuesAsText("name")).containsExactly("job", "hours");
        assertThat(model.get("groups").findValuesAsText("equalities")).containsExactly("6", "0");
        // Each machine has 6 decision bits and 4 slack bits, all coupled, and each job couples its 3 bits.
        assertThat(List.of(
                        model.at("/encodings/0/qubits").asInt(),
                        model.at("/encodings/0/couplings").asInt()))
                .containsExactly(30, 3 * 45 + 6 * 3);
        assertThat(qgrid("inspect", EXAMPLES.resolve("portfolio.lp")).expect(0))
                .contains("maximise, quadratic", "0 binary, 4 integer, 0 fixed: 8 decision bits", "budget_1, budget_2");
        assertThat(qgrid("inspect", EXAMPLES.resolve("vans.csv")).expect(0))
                .contains("table, variant mukp", "capacity", "assignment");
    }

    @ParameterizedTest
    @ValueSource(strings = {"assignment", "covering", "portfolio"})
    void theAnnealerUnderBalancedPenaltiesFindsTheOptimumInTheUsersTerms(String name) throws IOException {
        Path file = EXAMPLES.resolve(name + ".lp");
        BinaryProgram program = InstanceFiles.read(file, null).get(0).program();
        JsonNode row = qgrid("solve", file, "--solver", "annealer", "--rule", "balanced", "--multiplier", 4, "--json")
                .json();

        assertThat(row.get("best_feasible_objective").decimalValue())
                .isEqualByComparingTo(row.get("optimum").decimalValue())
                .isEqualByComparingTo(program.objective()
                        .inUserTerms(Programs.optimum(program).orElseThrow()));
    }

    @Test
    void jsonGivesEveryVariablesValueByName() throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.lp"),
                "Max\n 3 n - b\nSubject To\n cap: n <= 1\nBounds\n -1 <= n <= 2\nGeneral\n n\nBinary\n b\nEnd");
        JsonNode row = qgrid("solve", file, "--solver", "random", "--lambda", 1, "--json")
                .json();
        Path twins = Files.writeString(folder.resolve("t.csv"), "item,revenue,kg\ntent,9,3\ntent,6,2\ncapacity,,4");

        assertThat(row.get("values")).hasToString("{\"n\":2,\"b\":0}");
        assertThat(row.get("best_feasible_values")).hasToString("{\"n\":1,\"b\":0}");
        assertThat(qgrid("penalty", twins, "--json").json().get("critical_values"))
                .hasToString("{\"tent\":1,\"tent~2\":1}");
    }

    @Test
    void aGroupsOwnMultiplierAppliesToItsRowsAloneAndBrokenRowsAreNamed() throws IOException {
        Object[] command = {"solve", ASSIGNMENT, "--solver", "qubo-exact", "--lambda", "100", "--group", "hours=0"};

        assertThat(qgrid(command).expect(0))
                .containsPattern("lambdas +(hours=0 job=100|job=100 hours=0)")
                .contains("It breaks 'hours_2' by 11.")
                .doesNotContain("'job_");
        assertThat(qgrid("solve", ASSIGNMENT, "--solver", "random", "--group", "hour=1")
                        .refusal())
                .contains("unknown group 'hour'. Did you mean 'hours'?");
    }

    @Test
    void anInfeasibleProgramIsAFindingAndNoFailure() throws IOException {
        Path file = Files.writeString(
                folder.resolve("no.lp"),
                "Minimize\n x + y\nSubject To\n a: x + y >= 2\n b: x + y <= 1\nBinary\n x y\nEnd\n");
        InProcess solved = qgrid("solve", file, "--solver", "annealer");

        assertThat(solved.expect(0)).containsPattern("feasible +false").doesNotContain("optimum ");
        assertThat(solved.err()).contains("The program is infeasible");
    }

    @Test
    void groupsAndGeometricRangesAreSweepAxes() throws IOException {
        String experiment =
                "instances: [file: ['%s', '%s']]\nsolvers: [random]\npenalty:\n  multiplier: {from: 1e-2, to: 1, factor: 10}\n  groups: {%s: {from: 1, to: 5, factor: 2}}\n";
        Path covering = EXAMPLES.resolve("covering.lp");
        List<String> penalties = new ArrayList<>();
        ExperimentFile.read(Files.writeString(
                        folder.resolve("e.yaml"), experiment.formatted(ASSIGNMENT, covering, "hours")))
                .forEach((job, position) -> {
                    if (job.formulation() != null) {
                        penalties.add(job.formulation().penalty().label().replace("max-revenue ", ""));
                    }
                });

        assertThat(penalties)
                .hasSize(12)
                .startsWith("0.01 hours=1", "0.01 hours=2", "0.01 hours=4", "0.1 hours=1")
                .endsWith("1 hours=4", "0.01", "0.1", "1");
        Path misspelt =
                Files.writeString(folder.resolve("m.yaml"), experiment.formatted(ASSIGNMENT, covering, "Hours"));
        assertThat(qgrid("run", misspelt, "--dry-run").refusal()).contains("m.yaml:5", "Did you mean 'hours'?");
    }
}
