package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.broker.EmbeddedBroker;
import io.qgrid.broker.Ports;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Offsets;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Results;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.qgrid.producer.Submitter;
import io.qgrid.solver.Status;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Ways in which a job could be lost or stuck. The broker keeps Kafka's default limit of 1 MB a message, and the solver
 * has a client file that would weaken delivery in every way, with a codec that cannot load.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeliveryIT {
    private static final String ONE_INSTANCE = "instances: [{generate: {variant: mdkp, items: 6, constraints: 2}}]\n";
    private static final int PORT = Ports.free();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Cluster cluster;
    private static Launched classical;

    @BeforeAll
    static void start() throws IOException {
        broker = BrokerFaults.start(folder, 0);
        cluster = Cluster.of(broker.servers(), null);
        Path settings = Files.writeString(folder.resolve("client.properties"), """
                enable.auto.commit=true
                auto.commit.interval.ms=10
                commit-strategy=ignore
                max.request.size=100
                compression.type=zstd
                """);
        classical = Launched.service(
                folder,
                "solver-classical",
                Map.of(
                        Cluster.SERVERS_VARIABLE,
                        broker.servers(),
                        Cluster.CONFIG_VARIABLE,
                        settings.toString(),
                        "QUARKUS_HTTP_PORT",
                        "" + PORT),
                "-DZstdNativePath=/none.so");
    }

    @AfterAll
    static void stop() {
        classical.close();
        broker.close();
    }

    private static InProcess qgrid(Object... arguments) {
        return InProcess.qgrid(Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-servers", broker.servers()))
                .toArray());
    }

    private static Path experiment(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".yaml"), text);
    }

    private static List<Map<String, String>> run(Path experiment, int code) throws IOException {
        Path out = Path.of(experiment + ".out");
        qgrid("run", experiment, "--out", out).expect(code);
        return Study.results(out);
    }

    private static long queued(String solver) {
        return cluster.ask(admin -> new Offsets(cluster, admin).queued(List.of(solver)))
                .get(solver);
    }

    private static boolean is(String probe) {
        try {
            URI address = URI.create("http://127.0.0.1:" + PORT + "/q/health/" + probe);
            return ((HttpURLConnection) address.toURL().openConnection()).getResponseCode() == 200;
        } catch (IOException e) {
            throw new GridException(e.toString());
        }
    }

    private static void send(ProducerRecord<String, byte[]> record) {
        try (KafkaProducer<String, byte[]> producer = cluster.producer()) {
            cluster.await(producer.send(record));
        }
    }

    private static List<ConsumerRecord<String, byte[]>> records(String topic) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (Feed feed = new Feed(cluster, List.of(topic), Map.of())) {
            feed.catchUp(records::add);
        }
        return records;
    }

    /** Acknowledges a solver's jobs without an answer, as a released replica does with those that it cannot read. */
    private static void loseQueue(String solver) {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        records(Topics.jobs(solver))
                .forEach(job -> ends.put(
                        new TopicPartition(job.topic(), job.partition()), new OffsetAndMetadata(job.offset() + 1)));
        cluster.ask(admin -> cluster.await(
                admin.alterConsumerGroupOffsets(Topics.group(solver), ends).all()));
    }

    private static void expire(String topic) {
        cluster.ask(admin -> cluster.await(
                admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(-1)))
                        .all()));
    }

    private static void configure(String topic, String setting, String value) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        cluster.ask(admin -> cluster.await(
                admin.incrementalAlterConfigs(Map.of(resource, List.of(change))).all()));
        Eventually.holds(
                "the broker has the setting",
                () -> cluster.ask(admin -> cluster.await(
                                admin.describeConfigs(List.of(resource)).all()))
                        .get(resource)
                        .get(setting)
                        .value()
                        .equals(value));
    }

    @Test
    void aJobStaysQueuedUntilKafkaHasItsResultAndTheServiceSaysWhatIsWrong() throws IOException {
        Path experiment = experiment("refused", ONE_INSTANCE + "repeats: 24\nsolvers: [random]");
        BrokerFaults.refuse(folder, BrokerFaults.RESULTS, true);
        qgrid("submit", experiment).expect(0);
        Eventually.holds(
                "the service says so", () -> classical.out().contains("cannot write to qgrid.results") && !is("ready"));
        Pause.of(Duration.ofSeconds(1));
        assertThat(queued("random")).isEqualTo(24);
        assertThat(classical.out())
                .contains(
                        "ignoring auto.commit.interval.ms, enable.auto.commit, max.request.size", "sent uncompressed");

        BrokerFaults.refuse(folder, BrokerFaults.RESULTS, false);
        assertThat(run(experiment, 0))
                .hasSize(25)
                .allMatch(row -> row.get("status").equals("ok"));
        Eventually.holds("it has recovered", () -> is("ready") && queued("random") == 0);
    }

    @Test
    void aLongHistogramFitsAndAResultThatCannotFitFails() throws IOException {
        Path many = Launched.ROOT.resolve("cli/src/test/resources/many-revenues.json");
        Path experiment = experiment("many", "instances: [file: '" + many + "']\nsolvers: [random: {samples: 400000}]");
        Map<String, String> row = run(experiment, 0).get(1);
        assertThat(row).containsEntry("status", "ok");
        assertThat(Double.parseDouble(row.get("p_feasible")) * 400_000)
                .as("feasible samples, nearly all of different revenues")
                .isGreaterThan(150_000);
        assertThat(InProcess.qgrid(
                                "replay",
                                Path.of(experiment + ".out", "run.avro"),
                                "--verify",
                                "--out",
                                folder.resolve("again"))
                        .expect(0))
                .contains("2 the same, 0 different");

        // Each of the two samples in this result has a character for each of 900,000 slack bits.
        Files.writeString(
                folder.resolve("wide.json"),
                "{\"variant\": \"mdkp\", \"revenues\": [1], \"weights\": [[1]], \"capacities\": [900000]}");
        row = run(
                        experiment(
                                "wide",
                                "instances: [file: wide.json]\nencoding: one-hot\nsolvers: [random: {samples: 1}]"),
                        1)
                .get(1);
        assertThat(row.get("status") + ": " + row.get("message")).startsWith("failed: its result could not be sent");
        assertThat(is("live")).isTrue();
    }

    @Test
    void jobsThatAreNeitherFinishedNorQueuedAreNamedAndSentAgain() throws Exception {
        Path experiment = experiment("lost", ONE_INSTANCE + "repeats: 5\nworkers: [absent]\nsolvers: [absent]");
        String id = qgrid("submit", experiment).expect(0).strip();
        assertThat(qgrid("submit", experiment).err()).contains("Sent 0 of the 6 jobs");
        List<JobData> jobs = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records(Topics.jobs("absent"))) {
            jobs.add(Wire.decode(record.value(), JobMessage.class).getJob());
        }

        // One result counts. The aggregator rejects one that names another job, and one that says "cancelled".
        ResultMessage misnamed = Results.without(id, jobs.get(1), Status.SKIPPED, "");
        misnamed.setJobId("j0");
        Stream.of(
                        Results.without(id, jobs.get(0), Status.SKIPPED, ""),
                        misnamed,
                        Results.without(id, jobs.get(2), Status.CANCELLED, ""))
                .forEach(result -> send(Results.record(result)));
        String released = "written with an unknown schema (fingerprint 0123456789abcdef), perhaps by a newer qgrid";
        send(DeadLetters.record(new DeadLetterMessage(Topics.jobs("absent"), 3, 0L, released, ByteBuffer.allocate(0))));
        loseQueue("absent");
        Eventually.holds("ip has answered", () -> queued("ip") == 0);
        assertThat(qgrid("status").expect(0))
                .contains("Of 'lost', 4 jobs are neither finished nor queued", "Upgrade the absent service");
        assertThat(qgrid("submit", experiment).err()).contains("Sent 4 of the 6 jobs");
        assertThat(qgrid("status", "--json").json().get("notices").toString()).doesNotContain("neither finished");

        loseQueue("absent");
        CompletableFuture<InProcess> run =
                CompletableFuture.supplyAsync(() -> qgrid("run", experiment, "--out", folder.resolve("lost")));
        Eventually.holds("run has sent them", () -> queued("absent") == 4);
        loseQueue("absent");
        Eventually.holds("run has noticed the loss", () -> queued("absent") == 4);
        jobs.forEach(job -> send(Results.record(Results.without(id, job, Status.SKIPPED, ""))));
        assertThat(run.get().err()).contains("Sent 4 lost jobs again", "Upgrade the absent service");
    }

    @Test
    void unsafeTopicsAreNamedAndExpiredRecordsLoseNoJob() throws IOException {
        Path experiment = experiment("expired", ONE_INSTANCE + "solvers: [qubo-exact]");
        Topics.ensure(cluster, List.of());
        configure(Topics.EXPERIMENTS, "cleanup.policy", "compact");
        assertThat(qgrid("submit", experiment).refusal())
                .contains("Kafka compacts qgrid.experiments", "cleanup.policy=delete");
        configure(Topics.EXPERIMENTS, "cleanup.policy", "delete");
        configure(Topics.CONTROL, "retention.ms", "604800000");
        InProcess submitted = qgrid("submit", experiment);
        assertThat(submitted.err()).contains("Kafka deletes old records of qgrid.control", "retention.ms=-1");
        assertThat(qgrid("status").expect(0)).contains("Kafka deletes old records of qgrid.control");
        configure(Topics.CONTROL, "retention.ms", "-1");

        // The solver remembers the cancellation after Kafka has dropped it.
        new Submitter(cluster).cancel(submitted.expect(0).strip());
        run(experiment("later", ONE_INSTANCE + "solvers: [ip]"), 0);
        Stream.of(Topics.CONTROL, Topics.EXPERIMENTS, Topics.RESULTS).forEach(DeliveryIT::expire);
        assertThat(run(experiment, 0))
                .hasSize(2)
                .allMatch(row -> row.get("status").equals("ok"));
    }

    /** It comes last, since the replica takes no job afterwards. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aJobOfANewerFormatStaysQueuedForANewerReplica() throws IOException {
        Topics.ensure(cluster, List.of("critical-penalty"));
        String topic = Topics.jobs("critical-penalty");
        byte[] unknown = {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8};
        ProducerRecord<String, byte[]> damaged = new ProducerRecord<>(topic, 0, "damaged", unknown);
        damaged.headers().add("qgrid-format", "1".getBytes(StandardCharsets.US_ASCII));
        send(damaged);
        send(new ProducerRecord<>(topic, 0, "newer", unknown));
        run(experiment("behind", ONE_INSTANCE + "solvers: [critical-penalty]"), 0);
        Eventually.holds("only the damaged record is acknowledged", () -> queued("critical-penalty") == 2);
        assertThat(qgrid("status").expect(0))
                .contains(
                        "offset 0: damaged Avro data",
                        "offset 1: held: written by a newer qgrid",
                        "Upgrade the classical service");
        assertThat(List.of(is("live"), is("ready"))).containsExactly(true, false);

        Map<String, Object> settings = cluster.clientSettings();
        settings.putAll(Map.of(
                "group.id", "qgrid.classical",
                "client.id", "qgrid-format-99-classical",
                "enable.auto.commit", false,
                "auto.offset.reset", "earliest",
                "partition.assignment.strategy", "org.apache.kafka.clients.consumer.CooperativeStickyAssignor"));
        List<String> keys = new ArrayList<>();
        try (KafkaConsumer<String, byte[]> newer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            newer.subscribe(List.of(topic));
            Eventually.holds("the newer replica has every partition, and the jobs", () -> {
                newer.poll(Duration.ofMillis(100)).forEach(record -> keys.add(record.key()));
                return newer.assignment().size() == Topics.JOB_PARTITIONS && keys.size() >= 2;
            });
        }
        assertThat(keys).hasSize(2).startsWith("newer");
        assertThat(is("live")).isTrue();
    }
}
