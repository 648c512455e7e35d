package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.avro.SubmissionEvent;
import io.qgrid.broker.Ports;
import io.qgrid.client.Aggregator;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Control;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Topics;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged services and the commands, against a Kafka that qgrid did not start. */
class ClusterIT {
    private static final String ONE_INSTANCE = "instances: [{generate: {variant: mdkp, items: 6, constraints: 2}}]\n";
    private static final String ENDLESS = "annealer: {reads: 100000000, sweeps: 100000";

    @TempDir
    static Path folder;

    private static final int PORT = Ports.free();
    private static final String URL = "http://127.0.0.1:" + PORT;
    private static final Aggregator AGGREGATOR = Aggregator.at(URI.create(URL), null);

    private static TestBroker broker;
    private static Cluster cluster;
    private static Launched aggregatorService;
    private static Launched classical;

    @BeforeAll
    static void start() {
        broker = TestBroker.start(folder.resolve("kafka"));
        cluster = Cluster.of(broker.servers(), null);
        aggregatorService = aggregatorService("database");
        classical = service("solver-classical", Map.of());
        Eventually.holds("the aggregator is up", () -> AGGREGATOR.experiments().isEmpty());
    }

    @AfterAll
    static void stop() {
        classical.close();
        aggregatorService.close();
        broker.close();
    }

    private static Launched service(String module, Map<String, String> more, String... javaOptions) {
        Map<String, String> environment = new HashMap<>(more);
        environment.put(Cluster.SERVERS_VARIABLE, broker.servers());
        return Launched.service(folder, module, environment, javaOptions);
    }

    private static Launched aggregatorService(String data) {
        return service(
                "aggregator",
                Map.of(
                        "QUARKUS_HTTP_PORT",
                        Integer.toString(PORT),
                        "QGRID_DATA_DIR",
                        folder.resolve(data).toString()));
    }

    private static InProcess qgrid(Object... arguments) {
        return InProcess.qgrid(Stream.concat(
                        Stream.of(arguments), Stream.of("--bootstrap-servers", broker.servers(), "--aggregator", URL))
                .toArray());
    }

    private static Path experiment(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".yaml"), text);
    }

    private static long done(String id) {
        return AGGREGATOR.progress(id).map(Progress::done).orElse(0L);
    }

    private static List<Map<String, String>> report(String id, int code) throws IOException {
        Eventually.holds(
                id + " has ended",
                () -> AGGREGATOR.progress(id).filter(p -> !p.isRunning()).isPresent());
        qgrid("report", id, "--out", folder.resolve(id)).expect(code);
        return Study.results(folder.resolve(id));
    }

    @Test
    void aTuningOnTheGridGivesWhatItGivesInProcessAndResumesFromTheTopics() throws IOException {
        List<String> tune = List.of(
                "tune",
                Launched.ROOT.resolve("examples/instances/portfolio.lp").toString(),
                "--solver",
                "random",
                "--jobs",
                "32",
                "--json",
                "--out");
        Function<String, Object[]> into = name ->
                Stream.concat(tune.stream(), Stream.of(folder.resolve(name))).toArray();
        String here = InProcess.qgrid(into.apply("here")).expect(0);

        InProcess first = qgrid(into.apply("there"));
        InProcess again = qgrid(into.apply("there-again"));

        assertThat(List.of(first.expect(0), again.expect(0))).containsOnly(here);
        List<Map<String, String>> rows = Study.results(folder.resolve("here"));
        assertThat(again.err()).contains("Resuming: " + rows.size() + " jobs had finished");
        String id = first.err().replaceFirst("(?s).*?\\((e\\w+)\\).*", "$1");
        assertThat(report(id, 0)).isEqualTo(rows);
        assertThat(folder.resolve(id).resolve("tuning.json")).hasContent(here);
    }

    private static void leave(Launched replica) {
        replica.handle().destroy();
        replica.expect(143);
    }

    private static String get(int port, String path) {
        try {
            URLConnection request =
                    URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
            // The metrics' format follows this header, whose default differs between JDKs.
            request.setRequestProperty("Accept", path.endsWith("metrics") ? "text/plain" : "application/json");
            try (InputStream in = request.getInputStream()) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8);
            }
        } catch (IOException e) {
            throw new GridException(e.toString());
        }
    }

    @Test
    void replicasThatComeAndGoAndResultsThatRepeatChangeNothing() throws IOException {
        List<Map<String, String>> calm = Study.calm(folder);
        Path study = Study.write(folder);
        InProcess submitted = qgrid("submit", study);
        String id = submitted.expect(0).strip();
        assertThat(submitted.err()).contains("No replica of 'annealer' is live");
        assertThat(qgrid("submit", study).err()).contains("Sent 0 of the " + Study.JOBS);

        long classicalJobs = Study.JOBS - 8 * 21;
        try (Launched first = service("solver-annealer", Map.of());
                Replicas replicas = new Replicas(cluster)) {
            Eventually.holds("annealing has begun", () -> done(id) > classicalJobs + 2);

            try (Launched second = service("solver-annealer", Map.of())) {
                Eventually.holds("both have joined", () -> replicas.live().getOrDefault("annealer", 0) == 2);
                leave(first);
                assertThat(report(id, 0)).isEqualTo(calm);
                leave(second);
            }
        }

        List<ProducerRecord<String, byte[]>> again = new ArrayList<>();
        try (Feed feed = new Feed(cluster, List.of(Topics.RESULTS), Map.of());
                KafkaProducer<String, byte[]> producer = cluster.producer()) {
            feed.catchUp(record -> again.add(new ProducerRecord<>(Topics.RESULTS, record.key(), record.value())));
            Collections.shuffle(again, new Random(7));
            again.stream().map(producer::send).toList().forEach(cluster::await);
        }
        byte[] before = Files.readAllBytes(folder.resolve(id).resolve("summary.csv"));
        aggregatorService.close();
        aggregatorService = aggregatorService("an empty folder");
        assertThat(report(id, 0)).isEqualTo(calm);
        assertThat(folder.resolve(id).resolve("summary.csv")).hasBinaryContent(before);
    }

    @Test
    void aProducerThatDiesHalfWayIsRunAgainAndEachJobCountsOnce() throws IOException {
        Path big = experiment("big", ONE_INSTANCE + "repeats: 30000\nsolvers: [random: {samples: 1}]");
        String id = ExperimentFile.read(big).id();
        try (Launched producer = Launched.qgrid(folder, "submit", big, "--bootstrap-servers", broker.servers());
                Feed jobs = new Feed(cluster, List.of(Topics.jobs("random")), Map.of())) {
            int seen = 0;
            while (seen < 200 && producer.handle().isAlive()) {
                seen += jobs.poll(Duration.ofMillis(10)).count();
            }
        }
        assertThat(Control.read(cluster).last(id, SubmissionEvent.SENT))
                .as("submissions that were sent in full")
                .isZero();
        qgrid("run", big, "--out", folder.resolve("big")).expect(0);
        List<Map<String, String>> rows = Study.results(folder.resolve("big"));
        assertThat(rows.stream()
                        .filter(row -> row.get("status").equals("ok"))
                        .map(row -> row.get("job_id"))
                        .distinct()
                        .count())
                .isEqualTo(rows.size())
                .isEqualTo(30_001);
    }

    @Test
    void cancellingInterruptsAJobAndLongJobsOutlastKafkasTimeouts() throws IOException {
        int port = Ports.free();
        try (Launched annealer = service(
                "solver-annealer",
                Map.of("QUARKUS_HTTP_PORT", Integer.toString(port)),
                "-Dmp.messaging.incoming.jobs.max.poll.interval.ms=3000")) {
            String endless = qgrid(
                            "submit", experiment("endless", ONE_INSTANCE + "repeats: 300\nsolvers: [" + ENDLESS + "}]"))
                    .expect(0)
                    .strip();
            Eventually.holds(
                    "a job runs",
                    () -> done(endless) == 1 && get(port, "/q/metrics").contains("qgrid_jobs_running 1"));
            assertThat(qgrid("cancel", "endless").expect(0)).contains("after 1 of 301 jobs");
            assertThat(report(endless, 0))
                    .filteredOn(row -> row.get("status").equals("cancelled"))
                    .hasSize(300);

            String slow = qgrid(
                            "submit",
                            experiment("slow", ONE_INSTANCE + "solvers: [" + ENDLESS + ", time-limit: 5}, annealer]"))
                    .expect(0)
                    .strip();
            assertThat(report(slow, 0)).extracting(row -> row.get("status")).containsExactly("ok", "time-limit", "ok");
            assertThat(get(port, "/q/health")).doesNotContain("DOWN").contains("jobs are consumed");
            assertThat(get(port, "/q/metrics"))
                    .contains("qgrid_jobs_seconds_count{solver=\"annealer\",status=\"time-limit\",} 1.0");
            leave(annealer);
        }
    }

    @Test
    void undecodableRecordsShowInStatusAndBlockNothing() throws IOException {
        try (KafkaProducer<String, byte[]> producer = cluster.producer()) {
            Topics.ensure(cluster, List.of("ip"));
            Stream.of(
                            new ProducerRecord<>(
                                    Topics.jobs("ip"), 0, "k", "not Avro".getBytes(StandardCharsets.UTF_8)),
                            new ProducerRecord<String, byte[]>(Topics.jobs("ip"), 0, "k", null),
                            new ProducerRecord<>(
                                    Topics.RESULTS, "k", new byte[] {(byte) 0xC3, 1, 0, 0, 0, 0, 0, 0, 0, 0}))
                    .map(producer::send)
                    .forEach(cluster::await);
        }
        // A submission's first job goes to partition 0, behind the two bad records.
        qgrid("run", experiment("after", ONE_INSTANCE + "solvers: [ip]"), "--out", folder.resolve("after"))
                .expect(0);
        Eventually.holds(
                "all three are dead letters", () -> AGGREGATOR.deadLetters().size() == 3);
        assertThat(qgrid("status").expect(0))
                .contains("Dead letters: 3", "qgrid.jobs.ip, partition 0", "unknown schema");
        Eventually.holds(
                "status says what to upgrade", () -> qgrid("status").out().contains("Upgrade the aggregator"));
        assertThat(qgrid("status", "after", "--json")
                        .json()
                        .at("/experiments/0/state")
                        .asText())
                .isEqualTo("finished");
    }

    @Test
    void aJobThatKillsItsProcessFailsAndItsNeighboursFinish() throws IOException {
        // Under one-hot this capacity needs a million variables, which exhaust the small heap and so end the JVM.
        Files.writeString(
                folder.resolve("wide.json"),
                "{\"variant\": \"mdkp\", \"revenues\": [1], \"weights\": [[1]], \"capacities\": [990000]}");
        Path deadly = experiment("deadly", """
                instances: [{file: wide.json}, {generate: {variant: mdkp, items: 3, constraints: 2, count: 24}}]
                encoding: one-hot
                solvers: [annealer: {reads: 10, sweeps: 10}]
                """);
        String id = qgrid("submit", deadly).expect(0).strip();
        Supplier<Launched> fragile = () -> service(
                "solver-annealer",
                Map.of("QGRID_DATA_DIR", folder.resolve("fragile").toString()),
                "-Xmx48m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dmp.messaging.incoming.jobs.session.timeout.ms=6000");
        for (int death = 1; death <= 3; death++) {
            try (Launched annealer = fragile.get()) {
                annealer.expect(3);
            }
        }
        try (Launched annealer = fragile.get()) {
            assertThat(report(id, 1))
                    .hasSize(50)
                    .filteredOn(row -> !row.get("status").equals("ok"))
                    .singleElement()
                    .satisfies(
                            row -> assertThat(row.get("instance") + " " + row.get("status") + " " + row.get("message"))
                                    .startsWith("wide failed the annealer service died 3 times"));
            leave(annealer);
        }
    }
}
