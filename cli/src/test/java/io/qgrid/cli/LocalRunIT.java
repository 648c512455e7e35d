package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.broker.EmbeddedBroker;
import io.qgrid.broker.Ports;
import io.qgrid.client.Aggregator;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.Topics;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code qgrid run} as users start it: the script, a real broker and the packaged services. */
class LocalRunIT {
    private static final String TINY = """
            name: tiny
            instances: [{generate: {variant: [mdkp, mukp], items: 3, constraints: 2, count: 2}}]
            penalty: {multiplier: [0.1, 1.1]}
            solvers: [qubo-exact, random, critical-penalty, annealer, qaoa: {max-qubits: 12}]
            """;

    @TempDir
    Path folder;

    private final int port = Ports.free();
    private final Aggregator aggregator = Aggregator.at(URI.create("http://127.0.0.1:" + port), null);

    private long annealed() {
        return aggregator.experiments().stream()
                .flatMap(experiment -> experiment.solvers().stream())
                .filter(solver -> solver.solver().equals("annealer"))
                .mapToLong(solver -> solver.done())
                .sum();
    }

    private void awaitMidRun(long annealed) {
        Eventually.holds(annealed + " jobs are annealed", () -> annealed() >= annealed);
        assertThat(aggregator.experiments().get(0).state()).isEqualTo(Progress.RUNNING);
    }

    @Test
    void twoRunsAtOnceGiveTheSameResultsAndTheirArchiveVerifies() throws IOException {
        Path experiment = Files.writeString(folder.resolve("tiny.yaml"), TINY);
        try (Launched first = Launched.qgrid(folder, "run", experiment);
                Launched second = Launched.qgrid(folder, "run", experiment, "--out", "an other")) {
            Eventually.holds(
                    "five processes run", () -> first.handle().children().count() == 5);
            List<ProcessHandle> children = first.handle().children().toList();
            assertThat(first.expect(0)).contains("qubo-exact", "annealer", "qaoa", "random", "%");
            second.expect(0);
            assertThat(children).noneMatch(ProcessHandle::isAlive);
        }
        Path out = folder.resolve("results/tiny");
        List<Map<String, String>> rows = Study.results(out);
        assertThat(rows).hasSize(2 * 4 + 4 * 4 * 2).isEqualTo(Study.results(folder.resolve("an other")));
        assertThat(rows)
                .filteredOn(row -> row.get("solver").equals("qubo-exact")
                        && row.get("multiplier").equals("1.1"))
                .hasSize(4)
                .allMatch(row ->
                        row.get("optimal").equals("true") && row.get("energy").equals("-" + row.get("optimum")));
        assertThat(rows)
                .filteredOn(row -> row.get("status").equals("skipped"))
                .hasSize(4)
                .allMatch(row -> row.get("variant").equals("mukp"));

        try (Launched replay =
                Launched.qgrid(folder, "replay", out.resolve("run.avro"), "--out", "again", "--verify")) {
            assertThat(replay.expect(0)).contains("Verified: 36 the same, 0 different, 4 not comparable");
        }
        for (String file : List.of("results.csv", "summary.csv")) {
            assertThat(folder.resolve("again").resolve(file)).hasSameBinaryContentAs(out.resolve(file));
        }
    }

    @Test
    void killingASolverTheAggregatorAndTheBrokerChangesNoResult() throws IOException {
        List<Map<String, String>> calm = Study.calm(folder);
        Random random = new Random(6);
        try (Launched run = Launched.qgrid(folder, "run", Study.write(folder), "--out", "out", "--port", port)) {
            awaitMidRun(5 + random.nextInt(10));
            run.child("annealer").destroyForcibly();
            long before = annealed();
            run.child("aggregator").destroyForcibly();
            Eventually.holds(
                    "both are restarted",
                    () -> run.err().contains("annealer stopped") && run.err().contains("aggregator stopped"));
            awaitMidRun(before + 25 + random.nextInt(10));
            run.child("broker").destroyForcibly();
            run.expect(0);
            assertThat(run.err()).contains("broker stopped with exit code 137");
        }
        assertThat(Study.results(folder.resolve("out"))).isEqualTo(calm);
    }

    @Test
    void afterCtrlCAndKillNineTheSameCommandSolvesOnlyWhatIsMissing() throws IOException {
        List<Map<String, String>> calm = Study.calm(folder);
        Object[] command = {"run", Study.write(folder), "--out", "out", "--port", port};
        long annealed;
        try (Launched run = Launched.qgrid(folder, command)) {
            awaitMidRun(10);
            List<ProcessHandle> children = run.handle().children().toList();
            annealed = annealed();
            run.interrupt();
            run.expect(130);
            assertThat(children).hasSize(4).noneMatch(ProcessHandle::isAlive);
            assertThat(run.err()).contains("The same command resumes").doesNotContain("Exception");
            assertThat(folder.resolve("out/results.csv")).doesNotExist();
        }
        try (Launched run = Launched.qgrid(folder, command)) {
            awaitMidRun(annealed + 40);
            List<ProcessHandle> children = run.handle().children().toList();
            run.handle().destroyForcibly();
            // An orphan that has ended may wait to be reaped, and then has no command.
            Eventually.holds(
                    "no child is left",
                    () -> children.stream()
                            .allMatch(child -> child.info().command().isEmpty()));
        }
        try (Launched run = Launched.qgrid(folder, command)) {
            run.expect(0);
        }
        assertThat(Study.results(folder.resolve("out"))).isEqualTo(calm);

        Path topics = folder.resolve("out/grid")
                .resolve(ExperimentFile.read(Study.write(folder)).id())
                .resolve("kafka");
        List<String> solved = new ArrayList<>();
        try (EmbeddedBroker broker = EmbeddedBroker.start(topics, 0);
                Feed feed = new Feed(Cluster.of(broker.servers(), null), List.of(Topics.RESULTS), Map.of())) {
            feed.catchUp(record -> solved.add(record.key()));
        }
        assertThat(solved).hasSize(Study.JOBS).doesNotHaveDuplicates();
    }

    @Test
    void aGridThatIsUpTakesSubmissionsAndReportsThem() throws IOException {
        Path experiment =
                Files.writeString(folder.resolve("tiny.yaml"), TINY.replace(", annealer, qaoa: {max-qubits: 12}", ""));
        String servers = "--bootstrap-servers=127.0.0.1:" + Ports.free();
        try (Launched up = Launched.qgrid(
                folder,
                "up",
                "--port",
                port,
                "--kafka-port",
                servers.split(":", -1)[1],
                "--replicas",
                "annealer=0,qaoa=0")) {
            Eventually.holds("the grid is up", () -> up.out().contains("Dashboard: http://127.0.0.1:" + port));
            String id = InProcess.qgrid("submit", experiment, servers).expect(0).strip();
            Eventually.holds(
                    "it has finished",
                    () -> aggregator
                            .progress(id)
                            .filter(p -> p.state().equals(Progress.FINISHED))
                            .isPresent());
            assertThat(InProcess.qgrid("status", servers).expect(0))
                    .contains("tiny (" + id + "): finished, 24 of 24 jobs", "classical 1");
            Eventually.holds(
                    "the aggregator alone tells of the replica too",
                    () -> InProcess.qgrid("status", "--aggregator", "http://127.0.0.1:" + port)
                            .expect(0)
                            .contains("Live replicas: classical 1"));
            InProcess.qgrid(
                            "report",
                            "tiny",
                            "--aggregator",
                            "http://127.0.0.1:" + port,
                            "--out",
                            folder.resolve("out"))
                    .expect(0);
            assertThat(Study.results(folder.resolve("out"))).hasSize(24);
            List<ProcessHandle> children = up.handle().children().toList();
            up.handle().destroy();
            up.expect(143);
            assertThat(children).hasSize(3).noneMatch(ProcessHandle::isAlive);
        }
    }
}
