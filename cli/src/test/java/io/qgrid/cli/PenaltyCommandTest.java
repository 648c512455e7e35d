package io.qgrid.cli;

import static io.qgrid.cli.InProcess.qgrid;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.cli.terminal.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        assertThat(answer.get("critical_selection").asText()).isEqualTo("11");
        assertThat(answer.get("rules")).hasToString("{\"max-revenue\":4,\"revenue-sum\":8,\"dimod\":40}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hiking.csv", "vans.csv", "weak-penalty.json"})
    void theRecommendedPenaltyWorksAndOneJustBelowTheCriticalDoesNot(String example) throws IOException {
        Path file = Path.of("../examples/instances", example);
        JsonNode answer = qgrid("penalty", file, "--json").json();
        JsonNode advised = ground(file, answer.get("recommended_lambda").asDouble());
        assertThat(advised.get("optimal").asBoolean()).isTrue();
        assertThat(advised.get("ground_state_tie").asBoolean()).isFalse();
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

    private static JsonNode ground(Path file, double lambda) throws IOException {
        return qgrid("solve", file, "--solver", "qubo-exact", "--lambda", lambda, "--json")
                .json();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("instance.txt"), text);
    }
}
