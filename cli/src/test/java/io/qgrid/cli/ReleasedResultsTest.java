package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A released job keeps its samples, and a released archive its tables. */
class ReleasedResultsTest {
    @ParameterizedTest
    @CsvSource({
        "penalties, 104",
        "annealer, 146",
        "annealer-ties, 91",
        "annealer-wide, 18",
        "qaoa, 90",
        "qaoa-large, 20"
    })
    void everyJobIsSolvedAgainToTheSameSamplesAndColumns(String name, int jobs, @TempDir Path out) throws IOException {
        InProcess replay = InProcess.qgrid("replay", Released.archive(name), "--out", out, "--verify");
        assertThat(replay.out().lines().filter(line -> line.matches("(Job|Verified:) .*|.* not comparable.*")))
                .as("the verdict, with standard error:%n%s", replay.err())
                .containsExactly("Verified: " + jobs + " the same, 0 different, 0 not comparable");
        replay.expect(0);
        Released.assertKeepsTables(name, out, jobs);
    }

    /** The test above compares {@code kernel_bits} too, so today's code takes the same kernels. */
    @Test
    void everyAnnealingMethodIsPinnedAtBothPrecisions() throws IOException {
        Set<String> pinned = new TreeSet<>();
        for (String name : List.of("annealer", "annealer-wide")) {
            Map<String, String> methods = new HashMap<>();
            for (JsonNode plan : Released.archived(name, "PlanMessage")) {
                plan.get("jobs")
                        .forEach(job -> methods.put(
                                job.get("id").asText(),
                                job.at("/settings/method").asText()));
            }
            Released.archived(name, "ResultMessage").stream()
                    .filter(result -> result.get("details").has("kernel_bits"))
                    .forEach(result -> pinned.add(
                            methods.get(result.get("jobId").asText()) + " " + result.at("/details/kernel_bits")));
        }
        assertThat(pinned).containsExactly("sa 32", "sa 64", "slack-free 32", "slack-free 64", "sqa 32", "sqa 64");
    }
}
