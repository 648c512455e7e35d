package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuneCommandTest {
    private static final Path PORTFOLIO = Launched.ROOT.resolve("examples/instances/portfolio.lp");
    private static final String ANNEALER = "--solver annealer --set reads=16 --set sweeps=100";

    @TempDir
    Path folder;

    @Test
    void itsFlagsAndWeightsAreWhatSolveAndExportUseAndBeatTheRules() throws IOException {
        Path model = Launched.ROOT.resolve("examples/instances/assignment.lp");
        JsonNode tuning = tune(model, ANNEALER + " --jobs 400 --json").json();
        List<String> flags =
                tuning.get("flags").valueStream().map(JsonNode::asText).toList();

        assertThat(tuning.get("multipliers").fieldNames()).toIterable().containsExactly("hours", "job");
        assertThat(tuning.get("baselines").findValuesAsText("rule"))
                .containsExactly("dimod", "revenue-sum", "max-revenue");
        assertThat(tuning.get("baselines").findValuesAsText("jobs"))
                .containsOnly(tuning.at("/check/jobs").asText());
        assertThat(tuning.get("gained").asBoolean())
                .as(tuning.get("verdict").asText())
                .isTrue();
        assertThat(command(flags, "export", model, "--to", "map").json().findValuesAsText("weight"))
                .hasSize(9)
                .isEqualTo(tuning.at("/weights/0/rows").findValuesAsText("weight"));
        JsonNode solved = command(flags, "solve", model, "--solver", "annealer", "--set", "sweeps=100", "--json")
                .json();
        assertThat(solved.get("best_feasible_gap").asDouble(-1)).isZero();

        List<Map<String, String>> rows = Study.results(folder.resolve("out")).stream()
                .filter(row -> row.get("solver").equals("annealer"))
                .toList();
        assertThat(rows).hasSizeBetween(396, 400).map(row -> row.get("seed")).doesNotHaveDuplicates();
        List<Map<String, String>> checks = rows.stream()
                .skip(tuning.get("search_jobs").asLong())
                .filter(row -> row.get("rule").equals("balanced"))
                .toList();
        assertThat(checks).hasSize(tuning.at("/check/jobs").asInt());
        assertThat(checks.stream()
                        .map(row -> row.get("best_feasible_gap"))
                        .filter(gap -> !gap.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .average()
                        .orElseThrow())
                .isCloseTo(tuning.at("/check/mean_gap").asDouble(), within(1e-9));
    }

    @Test
    void aBudgetInJobsRepeatsResumesAndReplays() throws IOException {
        String options = ANNEALER + " --jobs 60 --json";
        String first = tune(PORTFOLIO, options).expect(0);
        Path journal;
        try (Stream<Path> files = Files.walk(folder.resolve("out/grid"))) {
            journal = files.filter(Files::isRegularFile).findFirst().orElseThrow();
        }
        byte[] whole = Files.readAllBytes(journal);
        Files.write(journal, Arrays.copyOf(whole, whole.length / 2));

        InProcess resumed = tune(PORTFOLIO, options);
        assertThat(resumed.expect(0)).isEqualTo(first);
        assertThat(resumed.err()).containsPattern("Resuming: [23]\\d jobs had finished");
        assertThat(Files.size(journal)).isEqualTo(whole.length);

        String text = InProcess.qgrid(
                        "replay", folder.resolve("out/run.avro"), "--out", folder.resolve("again"), "--verify")
                .expect(0);
        assertThat(folder.resolve("again/tuning.json")).hasContent(first);
        assertThat(text)
                .contains("Penalties for annealer", "--group budget=", " 0 different")
                .containsPattern("Verified: [56]\\d the same");
    }

    @Test
    void aFamilyIsCheckedOnInstancesThatTheSearchNeverSaw() throws IOException {
        String instances = IntStream.range(0, 6)
                .mapToObj(i ->
                        "{\"name\": \"i%d\", \"variant\": \"mdkp\", \"revenues\": [6, 5, %d], \"weights\": [[2, 2, 3]], \"capacities\": [4]}"
                                .formatted(i, 7 + i))
                .collect(Collectors.joining(",", "[", "]"));

        String text = tune(
                        Files.writeString(folder.resolve("family.json"), instances),
                        "--solver random --set samples=20 --jobs 80")
                .expect(0);

        List<Map<String, String>> rows = Study.results(folder.resolve("out"));
        int checkStart = rows.stream().map(row -> row.get("solver")).toList().indexOf("ip");
        Set<String> checked =
                rows.stream().skip(checkStart).map(row -> row.get("instance")).collect(Collectors.toSet());
        assertThat(checked).hasSize(2);
        assertThat(rows.subList(0, checkStart)).map(row -> row.get("instance")).doesNotContainAnyElementsOf(checked);
        assertThat(text)
                .contains("a family of 6 instances", "2 instances that the search never saw", "Tuning gained nothing");
    }

    @Test
    void anInfeasibleProgramGetsNoPenalties() throws IOException {
        Path model = Files.writeString(
                folder.resolve("never.lp"), "Minimize\n x + y\nSubject To\n odd: 2 x + 2 y = 3\nBinary\n x y\nEnd\n");

        JsonNode tuning = tune(model, ANNEALER + " --jobs 24 --json").json();

        assertThat(Stream.of("multipliers", "flags", "weights").map(tuning::get))
                .allMatch(JsonNode::isNull);
        assertThat(tuning.get("verdict").asText()).contains("no choice meets every constraint");
    }

    @Test
    void theLowestEnergyReadoutGetsAFeasibleGroundState() throws IOException {
        Path model = Files.writeString(
                folder.resolve("pair.lp"),
                "Maximize\n 6 x + 5 y\nSubject To\n room: 2 x + 2 y <= 3\nBinary\n x y\nEnd\n");

        String text = tune(
                        model, "--solver qubo-exact --readout lowest-energy --rule absolute --time-limit 60 --jobs 40")
                .expect(0);

        Matcher flags =
                Pattern.compile("--rule absolute --group room=([\\d.]+)\n").matcher(text);
        assertThat(flags.find()).as(text).isTrue();
        assertThat(Double.parseDouble(flags.group(1))).isGreaterThanOrEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --jobs 50                                  | give --solver NAME
            --solver ip                                | has no penalty to tune
            --solver annealer --jobs 3                 | --jobs: '3' is not a whole number from 8
            --solver annealer --time-limit soon        | --time-limit: 'soon' is not a number
            --solver annealer --rule adaptive          | a search of its own
            --solver annealer --readout first          | --readout
            --worker mine                              | your worker needs a grid
            --solver qaoa --set max-qubits=3 --set layers=2 | portfolio: qaoa cannot take it
            """)
    void badInputIsRefusedBeforeAnythingIsWritten(String options, String message) {
        assertThat(tune(PORTFOLIO, options).refusal()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private InProcess tune(Path model, String options) {
        return command(List.of(options.split(" ")), "tune", model, "--out", folder.resolve("out"));
    }

    private static InProcess command(List<String> last, Object... first) {
        return InProcess.qgrid(Stream.concat(Stream.of(first), last.stream()).toArray());
    }
}
