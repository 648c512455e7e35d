package io.qgrid.cli;

import static io.qgrid.cli.InProcess.qgrid;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.testing.PublicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltyCommandTest {
    @TempDir
    Path folder;

    @Test
    void givesTheCriticalPenaltyItsChoiceAndEachRule() throws IOException {
        JsonNode answer = qgrid("penalty", file("2 1 0\n3 4\n2 3\n3"), "--json").json();
        assertThat(answer.get("optimum").asInt()).isEqualTo(4);
        assertThat(answer.get("max_revenue").asInt()).isEqualTo(4);
        assertThat(answer.get("critical_penalty").asDouble()).isEqualTo(0.75);
        assertThat(answer.get("critical_fraction").asText()).isEqualTo("3/4");
        assertThat(answer.get("critical_proven").asBoolean()).isTrue();
        assertThat(answer.get("critical_group_penalties")).hasToString("{\"capacity\":0.75}");
        assertThat(answer.get("critical_selection").asText()).isEqualTo("11");
        assertThat(answer.get("rules"))
                .hasToString("{\"max-revenue\":4,\"revenue-sum\":8,\"dimod\":40,\"verma-lewis\":4,\"balanced\":4}");
    }

    @Test
    void aTinyLambdaIsPrintedWithAnExponent() throws IOException {
        Path file = file("4 1 0\n12.5 10.25 7.75 4.5\n41.372915 63.118204 30.904417 22.650031\n90");
        assertThat(qgrid("penalty", file).expect(0))
                .contains("Use --lambda 2.1e-13:")
                .doesNotContain("0000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hiking.csv", "vans.csv", "weak-penalty.json"})
    void theRecommendedPenaltyWorksAndOneJustBelowTheCriticalDoesNot(String example) throws IOException {
        Path file = Path.of("../examples/instances", example);
        JsonNode answer = qgrid("penalty", file, "--json").json();
        JsonNode advised = ground(file, answer.get("recommended_lambda").asDouble());
        assertThat(advised.get("optimal").asBoolean()).isTrue();
        assertThat(advised.get("ground_state_tie").asBoolean()).isFalse();
        assertThatTheGroupFlagsGiveTheOptimum(file, answer);
        assertThat(ground(file, 0.999 * answer.get("critical_penalty").asDouble())
                        .get("feasible")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void saysInWordsWhatTheForcingChoiceBreaks() throws IOException {
        assertThat(qgrid("penalty", file("item,revenue,kg\ntent,6,0.2\nstove,5,0.4\ncapacity,,0.3"))
                        .expect(ExitCode.DONE))
                .contains(
                        "5/9, about 0.5556",
                        "{tent, stove}",
                        "exceeds capacity 'kg' by 0.3, which is 3 in whole-number weights",
                        "Use --lambda 0.62:");
        assertThat(qgrid("penalty", file("item,weight,a,b\npiano,1,7,7\ncapacity,,1,1"))
                        .expect(ExitCode.DONE))
                .contains("puts item 'piano' into 2 knapsacks", "max-revenue rule is just too weak");
        assertThat(qgrid("penalty", file("2 1 0\n3 4\n2 3\n5")).expect(ExitCode.DONE))
                .contains("any lambda above 0 works")
                .doesNotContain("forced by");
    }

    @Test
    void reportsAStatedOptimumOnlyWhereItDiffers() throws IOException {
        assertThat(qgrid("penalty", file("2 1 4\n3 4\n2 3\n3")).err()).isEmpty();
        InProcess wrong = qgrid("penalty", file("2 1 7\n3 4\n2 3\n3"), "--json");
        assertThat(wrong.json().get("optimum").asInt()).isEqualTo(4);
        assertThat(wrong.err()).contains("states an optimum of 7, but the proven optimum is 4");
    }

    @Test
    void givesBoundsAndSafeAdviceAtTheTimeLimit() throws IOException {
        Path hard = file("250 30 0\n"
                + new Random(1).ints(250 * 31, 500, 1000).mapToObj(n -> n + " ").collect(Collectors.joining())
                + "50000 ".repeat(30));
        JsonNode answer =
                qgrid("penalty", hard, "--time-limit", "0.2", "--json").json();
        assertThat(answer.get("critical_proven").asBoolean()).isFalse();
        assertThat(answer.get("critical_penalty_upper").asDouble())
                .isStrictlyBetween(
                        answer.get("critical_penalty").asDouble(),
                        answer.get("recommended_lambda").asDouble());
        assertThat(qgrid("penalty", hard, "--time-limit", "0.2").expect(ExitCode.DONE))
                .contains("(not proven)", "raise --time-limit");
        assertThat(qgrid("penalty", hard, "--time-limit", "soon").refusal())
                .contains("time-limit: 'soon' is not a number");
    }

    @Test
    void speaksInTheSenseAndUnitsOfAProgramAndItsAdviceCanBeFollowed() throws IOException {
        Path file = program("""
                Minimize
                 obj: 0.5 x1 + 0.5 x2 + 0.5 x3 - 4 y + 10
                Subject To
                 mix_1: 0.5 x1 - 0.2 x2 - 0.2 x3 = 0.1
                 off_1: 2 y <= 1
                Binary
                 x1 x2 x3 y
                End
                """);
        JsonNode answer = qgrid("penalty", file, "--json").json();
        assertThat(answer.get("optimum").asDouble()).isEqualTo(11.5);
        assertThat(answer.get("critical_penalty").asDouble()).isEqualTo(4);
        assertThat(answer.get("critical_group_penalties").get("mix").asDouble()).isEqualTo(1.5);
        assertThat(answer.get("critical_group_penalties").get("off").asDouble()).isEqualTo(4);
        assertThat(answer.get("critical_group_proven").asBoolean()).isTrue();
        assertThat(answer.get("rows").findValues("recommended_weight"))
                .map(JsonNode::asDouble)
                .containsExactly(440.0, 4.4);
        assertThat(answer.get("rows").findValues("recommended_group_weight"))
                .map(JsonNode::asDouble)
                .containsExactly(170.0, 4.4);
        assertThat(ground(file, answer.get("recommended_lambda").asDouble())
                        .get("optimal")
                        .asBoolean())
                .isTrue();
        assertThatTheGroupFlagsGiveTheOptimum(file, answer);
        assertThat(qgrid("penalty", file).expect(ExitCode.DONE))
                .containsPattern("which reaches +7.5")
                .containsPattern("\\n  mix +440\\n")
                .contains("--rule absolute --group mix=1.7 --group off=4.4");
    }

    @Test
    void aGroupThatNeedsNoPenaltyStillGetsOneThatSettlesTies() throws IOException {
        Path file = program("Maximize\n 3 x + 0 y\nSubject To\n a_1: x <= 0\n b_1: y <= 0\nBinary\n x y\nEnd\n");
        JsonNode answer = qgrid("penalty", file, "--json").json();
        assertThat(answer.get("critical_group_penalties").get("b").asDouble()).isZero();
        assertThatTheGroupFlagsGiveTheOptimum(file, answer);
    }

    @Test
    void saysWhereTheDefaultRuleIsTooWeak() throws IOException {
        Path file = program("Minimize\n x + y + z\nSubject To\n mix: 5 x - 2 y - 2 z = 1\nBinary\n x y z\nEnd\n");
        assertThat(qgrid("penalty", file).expect(ExitCode.DONE))
                .contains("Use --lambda 3.3:", "as it is under the default rule");
    }

    @Test
    void saysPlainlyThatAProgramIsInfeasibleOrHasNoConstraint() throws IOException {
        Path infeasible = program("Minimize\n x + y\nSubject To\n odd: 2 x + 2 y = 1\nBinary\n x y\nEnd\n");
        assertThat(qgrid("penalty", infeasible).expect(ExitCode.DONE))
                .contains("The program is infeasible")
                .doesNotContain("--lambda");
        JsonNode answer = qgrid("penalty", infeasible, "--json").json();
        assertThat(answer.get("infeasible").asBoolean()).isTrue();
        assertThat(List.of("optimum", "critical_penalty", "critical_group_penalties", "recommended_lambda"))
                .allMatch(key -> answer.get(key).isNull());

        Path free = program("Minimize\n x + y + [ -6 x * y ] / 2\nSubject To\nBinary\n x y\nEnd\n");
        assertThat(qgrid("penalty", free).expect(ExitCode.DONE))
                .containsPattern("optimum +-1\\n")
                .contains("no penalty is needed")
                .doesNotContain("rule");
    }

    @Test
    void theCriticalPenaltyStaysProvenWhereTheGroupsRunOutOfTime() throws IOException {
        Path file = PublicFiles.path("multiple/probT1_2S_R50_T002_M020_N0020_seed05.txt");
        JsonNode answer =
                qgrid("penalty", file, "--group-seconds", "0.001", "--json").json();
        assertThat(answer.get("critical_proven").asBoolean()).isTrue();
        assertThat(answer.get("critical_group_proven").asBoolean()).isFalse();
        assertThat(answer.get("critical_group_penalties").fieldNames())
                .toIterable()
                .containsExactly("capacity", "assignment");
        assertThat(qgrid("penalty", file, "--group-seconds", "soon").refusal())
                .contains("--group-seconds", "'soon' is not a number");
    }

    private static void assertThatTheGroupFlagsGiveTheOptimum(Path file, JsonNode advice) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("solve", file, "--solver", "qubo-exact", "--json"));
        advice.get("recommended_group_flags").forEach(flag -> arguments.add(flag.asText()));
        JsonNode ground = qgrid(arguments.toArray()).json();
        assertThat(ground.get("optimal").asBoolean()).isTrue();
        assertThat(ground.get("ground_state_tie").asBoolean()).isFalse();
    }

    private Path program(String text) throws IOException {
        return Files.writeString(folder.resolve("model.lp"), text);
    }

    private static JsonNode ground(Path file, double lambda) throws IOException {
        return qgrid("solve", file, "--solver", "qubo-exact", "--lambda", lambda, "--json")
                .json();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("instance.txt"), text);
    }
}
