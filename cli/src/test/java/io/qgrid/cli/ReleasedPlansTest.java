package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A released experiment file gives the jobs that it gave then, as a broker sees them. */
class ReleasedPlansTest {
    private static final String JOB_TOPICS = "qgrid\\.jobs\\..*";

    @TempDir
    static Path folder;

    private static TestBroker broker;

    @BeforeAll
    static void start() {
        broker = TestBroker.start(folder);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @ParameterizedTest
    @CsvSource({
        "penalties, 104",
        "annealer, 146",
        "annealer-ties, 91",
        "annealer-wide, 18",
        "qaoa, 90",
        "qaoa-large, 20",
        "half-finished, 150"
    })
    void anExperimentKeepsItsIdAndItsJobsTheirIdsAndSeeds(String name, int jobs) throws Exception {
        List<JsonNode> released = new ArrayList<>();
        Released.archived(name, "PlanMessage").forEach(plan -> plan.get("jobs").forEach(released::add));
        List<JsonNode> today = submit(name, Released.experimentId(name));
        assertSame(today.stream().map(message -> message.get("job")).toList(), released, jobs);
    }

    @Test
    void jobsForPythonWorkersKeepTheirIdsSeedsInstancesAndModels() throws Exception {
        List<JsonNode> released = inPlanOrder(
                Released.messages(TopicDump.read(Released.FOLDER.resolve("workers/topics.json.gz")), JOB_TOPICS));
        assertThat(released).allMatch(message -> !message.at("/model/terms").isEmpty());
        List<JsonNode> today = submit(
                        "workers", released.get(0).get("experimentId").asText())
                .stream()
                .filter(message -> !message.at("/job/solver").asText().equals("ip"))
                .toList();
        assertSame(today, released, 80);
    }

    private static List<JsonNode> submit(String name, String id) throws Exception {
        assertThat(InProcess.qgrid("submit", Released.experiment(name), "--bootstrap-servers", broker.servers())
                        .expect(0)
                        .strip())
                .isEqualTo(id);
        return inPlanOrder(Released.messages(TopicDump.of(broker.servers(), JOB_TOPICS), JOB_TOPICS)).stream()
                .filter(message -> message.get("experimentId").asText().equals(id))
                .toList();
    }

    private static List<JsonNode> inPlanOrder(List<JsonNode> messages) {
        return messages.stream()
                .sorted(Comparator.comparingInt(
                        message -> message.at("/job/position").asInt()))
                .toList();
    }

    private static void assertSame(List<JsonNode> today, List<JsonNode> released, int jobs) {
        assertThat(List.of(today.size(), released.size())).containsOnly(jobs);
        int[] changed = IntStream.range(0, jobs)
                .filter(i ->
                        !Released.withoutNewKeys(today.get(i), released.get(i)).equals(released.get(i)))
                .toArray();
        assertThat(changed)
                .withFailMessage(() -> changed.length + " of " + jobs + " jobs differ. The first was\n"
                        + released.get(changed[0]) + "\nand is\n" + today.get(changed[0]))
                .isEmpty();
    }
}
