package io.qgrid.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.cli.ReplayCommandTest;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.reporting.archive.ArchivedJobs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final List<String> FILES = List.of("results.csv", OutputFolder.ARCHIVE);

    @TempDir
    Path folder;

    private final StringWriter notices = new StringWriter();

    private void publish(String experimentId, OutputFolder.Source source) throws IOException {
        try (OutputFolder out = new OutputFolder(folder, new Terminal(new PrintWriter(notices)))) {
            out.publish(experimentId, FILES, source);
        }
    }

    private static OutputFolder.Source writing(String csv) {
        return (file, out) -> out.write(
                file.equals(OutputFolder.ARCHIVE)
                        ? Files.readAllBytes(ReplayCommandTest.ARCHIVE)
                        : csv.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void anotherExperimentMovesEarlierResultsAsideAndTheSameOneReplacesThem() throws IOException {
        String id = ArchivedJobs.experimentId(ReplayCommandTest.ARCHIVE).orElseThrow();
        Files.writeString(folder.resolve("results.csv"), "the user's own");
        publish(id, writing("first"));
        publish(id, writing("first, again"));
        publish("other", writing("second"));
        assertThat(folder.resolve("earlier/unknown/results.csv")).hasContent("the user's own");
        assertThat(folder.resolve("earlier").resolve(id).resolve("results.csv")).hasContent("first, again");
        assertThat(folder.resolve("results.csv")).hasContent("second");
        assertThat(folder.resolve("earlier").toFile().list()).hasSize(2);
    }

    @Test
    void aWriteThatFailsHalfWayLeavesTheFolderAsItWas() throws IOException {
        publish("e", writing("whole"));
        assertThatThrownBy(() -> publish("other", (file, out) -> {
                    out.write(new byte[100_000]);
                    if (file.equals(OutputFolder.ARCHIVE)) {
                        throw new IOException("No space left on device");
                    }
                }))
                .hasMessageContaining("run.avro: cannot be written: No space left on device");
        assertThat(folder.resolve("results.csv")).hasContent("whole");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".lock", "results.csv", "run.avro");
    }

    @Test
    void anExperimentsNameCannotLeaveTheResultsFolder() {
        assertThat(OutputFolder.defaultFor("../../etc; rm")).isEqualTo(Path.of("results", "etc-rm"));
        assertThat(OutputFolder.defaultFor("..")).isEqualTo(Path.of("results", "experiment"));
    }
}
