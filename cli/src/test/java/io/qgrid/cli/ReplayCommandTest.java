package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.avro.ArchiveEnd;
import io.qgrid.avro.ArchiveEntry;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.SampleData;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.reporting.archive.ArchiveReader;
import io.qgrid.reporting.archive.ArchivedJobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On the archive of the first release, which every later version must read. */
public class ReplayCommandTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/1");
    public static final Path ARCHIVE = RELEASED.resolve("run.avro");

    @TempDir
    Path folder;

    @Test
    void theReleasedArchiveGivesItsReleasedResultsAndVerifies() throws IOException {
        assertThat(InProcess.qgrid("replay", ARCHIVE, "--out", folder, "--verify")
                        .expect(0))
                .contains("Verified: 34 the same, 0 different, 2 not comparable", "2 not comparable: skipped");
        for (String file : List.of("results.csv", "summary.csv")) {
            List<Map<String, String>> released = Study.rows(RELEASED.resolve(file));
            List<Map<String, String>> replayed = Study.rows(folder.resolve(file));
            // Later versions may add columns.
            replayed.forEach(row -> row.keySet().retainAll(released.get(0).keySet()));
            assertThat(replayed).isEqualTo(released);
        }
    }

    /** A run resumes from the folder that is named by this id. */
    @Test
    void theReleasedExperimentKeepsItsId() {
        assertThat(ArchivedJobs.experimentId(ARCHIVE))
                .contains(
                        ExperimentFile.read(RELEASED.resolve("experiment.yaml")).id());
    }

    @Test
    void aJobOfTheArchiveCanBeSolvedAlone() throws IOException {
        Map<String, String> row = Study.results(RELEASED).stream()
                .filter(r -> r.get("solver").equals("annealer"))
                .findFirst()
                .orElseThrow();
        JsonNode byId = InProcess.qgrid("solve", ARCHIVE, "--job", row.get("job_id"), "--json")
                .json();
        JsonNode byHand = InProcess.qgrid(
                        "solve",
                        ARCHIVE,
                        "--instance",
                        row.get("instance"),
                        "--solver",
                        "annealer",
                        "--set",
                        "reads=100",
                        "--multiplier",
                        row.get("multiplier"),
                        "--seed",
                        row.get("seed"),
                        "--json")
                .json();
        for (JsonNode again : List.of(byId, byHand)) {
            assertThat(again.get("job_id").asText()).isEqualTo(row.get("job_id"));
            assertThat(again.get("p_optimal").asDouble()).isEqualTo(Double.parseDouble(row.get("p_optimal")));
        }
    }

    @Test
    void verifyNamesEachJobThatDiffersAndSetsTimeLimitedOnesAside() throws IOException {
        Path changed = archiveWith(results -> {
            List<ResultMessage> annealed = results.stream()
                    .filter(result -> result.getDetails().containsKey("beta_hot"))
                    .toList();
            annealed.get(0).getDetails().put("beta_hot", 0.25);
            annealed.get(1).setStatus("time-limit");
            annealed.get(2).getDetails().put("kernel", "another processor's");
            annealed.get(3).getReadout().getLowest().setEnergy("-77");
            annealed.get(4).setCapacityLambda("77");
            annealed.get(5).getReadout().getFeasibleRevenues().remove(0);
            SampleData lowest = annealed.get(6).getReadout().getLowest();
            String state = lowest.getState();
            lowest.setState(state.substring(0, state.length() - 1) + (state.endsWith("0") ? "1" : "0"));
        });
        assertThat(InProcess.qgrid("replay", changed, "--out", folder, "--verify")
                        .expect(1))
                .containsPattern("Job j[0-9a-f]{20} \\(annealer on mdkp-3-2-1\\): beta_hot was '0.25'")
                .contains(
                        "energy was '-77'",
                        "lambda was '77'",
                        "feasible revenues was",
                        "lowest-energy state was",
                        "Verified: 28 the same, 5 different, 3 not comparable",
                        "1 not comparable: stopped by its time limit");
    }

    @Test
    void verifySaysSoWhenItComparedNothing() throws IOException {
        Path changed = archiveWith(results -> results.forEach(result -> result.setStatus("time-limit")));
        assertThat(InProcess.qgrid("replay", changed, "--out", folder, "--verify")
                        .expect(0))
                .contains(
                        "Nothing was verified: no job could be compared",
                        "36 not comparable: stopped by its time limit")
                .doesNotContain("Verified:", "0 different");
    }

    @Test
    void aDamagedArchiveIsReportedAndWritesNothing() throws IOException {
        byte[] whole = Files.readAllBytes(ARCHIVE);
        byte[] flipped = whole.clone();
        flipped[whole.length - 100] ^= 4;
        for (byte[] bytes : List.of(flipped, Arrays.copyOf(whole, whole.length - 20))) {
            Path damaged = Files.write(folder.resolve("broken.avro"), bytes);
            assertThat(InProcess.qgrid("replay", damaged, "--out", folder.resolve("out"))
                            .refusal())
                    .containsPattern("broken.avro.*(damaged|truncated)");
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    /** A copy of the archive with other results. */
    private Path archiveWith(Consumer<List<ResultMessage>> change) throws IOException {
        List<SpecificRecord> entries = new ArrayList<>();
        ArchiveReader.read(ARCHIVE, entries::add);
        change.accept(entries.stream()
                .filter(ResultMessage.class::isInstance)
                .map(ResultMessage.class::cast)
                .toList());
        entries.removeIf(ArchiveEnd.class::isInstance);
        entries.add(new ArchiveEnd((long) entries.size()));
        Path changed = folder.resolve("changed.avro");
        try (DataFileWriter<ArchiveEntry> writer =
                new DataFileWriter<>(new SpecificDatumWriter<>(ArchiveEntry.class))) {
            writer.create(ArchiveEntry.getClassSchema(), changed.toFile());
            for (SpecificRecord entry : entries) {
                writer.append(new ArchiveEntry(entry));
            }
        }
        return changed;
    }
}
