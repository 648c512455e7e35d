package io.qgrid.producer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.problem.Instance;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentFileTest {
    private static final String INSTANCES = "instances:\n  - generate: {variant: mdkp, items: 3, constraints: 2}\n";
    private static final String SAMPLE = """
            name: quickstart
            seed: 1
            instances:
              - generate: {variant: [mdkp, mukp], items: [3, 4], constraints: 2, count: 10}
            encoding: binary
            penalty:
              rule: max-revenue
              multiplier: {from: 0.5, to: 1.5, step: 0.02}
            solvers:
              - qubo-exact
              - annealer: {reads: 1000, sweeps: 1000}
              - qaoa: {layers: [1, 2], shots: 1000}
            """;

    @TempDir
    Path folder;

    private Plan read(String text) throws IOException {
        return ExperimentFile.read(Files.writeString(folder.resolve("e.yaml"), text));
    }

    private static List<Job> jobs(Plan plan) {
        List<Job> jobs = new ArrayList<>();
        plan.forEach((job, position) -> jobs.add(position, job));
        return jobs;
    }

    @Test
    void axesMultiplyAndTheReferenceRunsOncePerInstance() throws IOException {
        Plan plan = read(SAMPLE);
        assertThat(plan.jobCounts()).isEqualTo(Map.of("ip", 40, "qubo-exact", 2040, "annealer", 2040, "qaoa", 4080));
        assertThat(jobs(plan).stream().map(Job::id).distinct().count()).isEqualTo(plan.size());
    }

    @Test
    void addingSweepPointsChangesNoOtherJob() throws IOException {
        Plan plan = read(SAMPLE);
        Plan wider = read(SAMPLE.replace("from: 0.5", "from: 0.4")
                .replace("[3, 4]", "[2, 3, 4]")
                .replace("count: 10", "count: 11"));
        Set<String> ids = jobs(wider).stream().map(Job::id).collect(Collectors.toSet());
        assertThat(jobs(plan)).allMatch(job -> ids.contains(job.id()));
        assertThat(wider.id()).isNotEqualTo(plan.id());
    }

    @Test
    void spellingAndEncodingOfTheFileDoNotMatter() throws IOException {
        String id = read(SAMPLE).id();
        String retyped = "\uFEFF# note\n"
                + SAMPLE.replace("solvers", "Solvers")
                        .replace("mdkp", "MDKP")
                        .replace("seed: ", "seed:\u00A0")
                        .replace("0.5,", "0.50,");
        Path file =
                Files.writeString(folder.resolve("w.yaml"), retyped.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
        assertThat(ExperimentFile.read(file).id()).isEqualTo(id);
    }

    @Test
    void theSecondPenaltyIsSweptOnlyWhereThereIsOne() throws IOException {
        Plan plan = read("""
                instances: [{generate: {variant: [mdkp, mukp], items: 3, constraints: 2}}]
                encoding: [binary, {unbalanced: {l1: [0.5, 1]}}]
                penalty: {multiplier: [1, 1.0, 2], assignment-multiplier: {from: 1, to: 3}}
                solvers: [random]
                """);
        assertThat(plan.jobCounts()).containsEntry("random", 3 * 2 + 3 * 2 * 3);
        assertThat(jobs(plan).get(3).formulation().label()).isEqualTo("unbalanced:l1=0.5,l2=0.0371 max-revenue 1");
    }

    @Test
    void globsAreRelativeToTheFileAndNamesStayDistinct() throws IOException {
        for (String revenue : List.of("3", "4")) {
            Path data = Files.createDirectories(folder.resolve("data " + revenue));
            Files.writeString(
                    data.resolve("k.json"),
                    "{\"variant\": \"mdkp\", \"revenues\": [" + revenue
                            + "], \"weights\": [[2]], \"capacities\": [3]}");
        }
        Plan plan = read("instances: [{file: 'data */*.json'}, {file: data 3/k.json}]\nsolvers: [ip]");
        assertThat(plan.instances()).extracting(Instance::name).containsExactly("k", "k~2");
    }

    @Test
    void aDeclaredWorkerTakesAnySettings() throws IOException {
        Plan plan = read(INSTANCES + "workers: [greedy]\nsolvers: [{greedy: {order: [ratio, revenue]}}]");
        assertThat(jobs(plan)).extracting(job -> job.settings().label()).contains("order=ratio", "order=revenue");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solver: [ip]                                              | e.yaml:3:1: unknown key 'solver'. Did you mean 'solvers'?
            seed: 1                                                   | 'solvers' is missing
            solvers: [anealer]                                        | e.yaml:3:11: solvers: unknown solver 'anealer'. Did you mean 'annealer'?
            solvers: [{annealer: {read: 5}}]                          | Did you mean 'reads'?
            solvers: [{annealer: {reads: [5, 0]}}]                    | e.yaml:3:34: reads: '0' is not a whole number from 1
            solvers: [{ip: {time-limit: [1, 2]}}]                     | once per instance
            solvers: []                                               | the list is empty
            solvers: [ip~seed: 2                                      | not valid YAML
            solvers: [ip]~solvers: [ip]                               | e.yaml:4:1: 'solvers' is given twice
            solvers: [ip]~penalty: {multiplier: -1}                   | '-1' is not a number from 0
            solvers: [ip]~penalty:~  multiplier: 0,5                  | write decimals with a point
            solvers: [ip]~penalty: {multiplier: [0,5, 1,5]}           | decimal comma
            solvers: [ip]~penalty: {multiplier: {from: 0,5, to: 1}}   | write decimals with a point
            solvers: [ip]~penalty: {multiplier: {from: 0.5, to: 1}}   | 'step' is missing
            solvers: [ip]~penalty: {multiplier: {from: 2, to: 1}}     | 'to' is below 'from'
            solvers: [ip]~penalty: {multiplier: {from: 0, to: 1, step: 1e-30}} | limit of 100000
            solvers: [ip]~penalty: {multiplier: 1e999999999}          | more than 40 digits
            solvers: [random]~repeats: 5000000                        | limit of 5000000
            solvers: [ip]~encoding: {binary: {l1: 1}}                 | has no parameters
            solvers: [ip]~name: [[[[[[[[[[[[[[[[[a]]]]]]]]]]]]]]]]]   | nested deeper than the limit
            solvers:~- annealer:~  reads: 5                           | 'reads' is a setting; indent it
            "  - items.csv~solvers: [ip]"                             | as in '- file: items.csv'
            solvers: [sa]                                             | unknown solver 'sa'. Known:
            solvers: &a [*a]                                          | expected one value
            solvers: [x]~workers: [x]~penalty: {rule: adaptive}       | cannot search
            solvers: [ip]~workers: [../x]                             | lower-case letters
            "  - file: none*.json~solvers: [ip]"                      | no file matches 'none*.json'
            "  - generate: {variant: mukp, items: 1000000, constraints: 1000000}~solvers: [ip]" | limit of 10000000
            """)
    void faultsAreRefusedWithPlaceAndCause(String rest, String message) {
        assertThatThrownBy(() -> read(INSTANCES + rest.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("e.yaml")
                .hasMessageContaining(message);
    }

    @Test
    void anAliasBombIsRefused() {
        assertThatThrownBy(() -> read("name: &a [1]\nseed: [" + "*a, ".repeat(101) + "]"))
                .hasMessageContaining("aliases");
    }

    @Test
    void aMutatedFileGivesAPlanOrARefusal() throws IOException {
        Random random = new Random(5);
        String alphabet = "{}[]:,-&*!|>'\"#%@`\\ \n\t09e.\u0001é";
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder text = new StringBuilder(SAMPLE);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(3), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            }
            try {
                assertThat(read(text.toString()).size()).isPositive();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("e.yaml");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1499);
    }
}
