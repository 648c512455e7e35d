package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.producer.ExperimentFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    void aDryRunCountsJobsAndSkipsAndWritesNothing() throws IOException {
        Path experiment = Files.writeString(folder.resolve("e.yaml"), """
                instances: [{generate: {variant: mukp, items: [3, 8], constraints: 4, count: 2}}]
                penalty: {multiplier: [1, 2, 3]}
                encoding: unbalanced
                solvers: [qaoa: {max-qubits: 12}]
                """);
        assertThat(InProcess.qgrid("run", experiment, "--dry-run", "--out", folder.resolve("out"))
                        .expect(0))
                .contains("16 jobs on 4 instances", "32 qubits")
                .containsPattern("qaoa +12 +6\n");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aMalformedInstanceIsRefusedBeforeAnythingStarts() throws IOException {
        Files.writeString(
                folder.resolve("k.json"),
                "{\"variant\": \"mdkp\",\n\"revenues\": [-1], \"weights\": [[1]], \"capacities\": [1]}");
        Path experiment = Files.writeString(folder.resolve("e.yaml"), "instances:\n  - file: k.json\nsolvers: [ip]");
        assertThat(InProcess.qgrid("run", experiment, "--out", folder.resolve("out"))
                        .refusal())
                .contains("e.yaml:2:11", "k.json", "negative");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anAggregatorsAddressWithoutItsSchemeIsRefusedWithAnExample() {
        assertThat(InProcess.qgrid("status", "--aggregator", "127.0.0.1:8080").refusal())
                .contains("such as http://127.0.0.1:8080");
    }

    @Test
    void everyExampleIsAValidExperiment() throws IOException {
        try (Stream<Path> files = Files.walk(Launched.ROOT.resolve("examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(
                            file -> assertThat(ExperimentFile.read(file).size()).isPositive());
        }
    }
}
