package io.qgrid.aggregator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.broker.EmbeddedBroker;
import io.qgrid.broker.Ports;
import io.qgrid.client.Aggregator;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.testing.ExampleRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A real broker, and the packaged service as a process of its own, both on loopback. */
final class RunningAggregator implements AutoCloseable {
    static final String TOKEN = "s3cret ${token}";

    final Cluster cluster;
    final Path data;
    final URI url = URI.create("http://127.0.0.1:" + Ports.free());
    final Aggregator client = Aggregator.at(url, TOKEN);
    private final Path log;
    private final EmbeddedBroker broker;
    private final KafkaProducer<String, byte[]> producer;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Process service;

    RunningAggregator(Path folder) {
        data = folder.resolve("aggregator");
        log = folder.resolve("aggregator.log");
        broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
        cluster = Cluster.of(broker.servers(), null);
        Topics.ensure(cluster, List.of());
        producer = cluster.producer();
    }

    void start(String token) throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + log.getParent(),
                "-jar",
                "target/quarkus-app/quarkus-run.jar");
        command.environment()
                .putAll(Map.of(
                        Cluster.SERVERS_VARIABLE,
                        cluster.servers(),
                        "QGRID_DATA_DIR",
                        data.toString(),
                        "QGRID_TOKEN",
                        token,
                        "QUARKUS_HTTP_PORT",
                        "" + url.getPort()));
        service = command.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        await("the service is ready", () -> get("/q/health/ready", null).statusCode() == 200);
    }

    void kill() throws InterruptedException {
        service.destroyForcibly().waitFor();
    }

    void submit(ExampleRun sweep) {
        send(Topics.CONTROL, List.of(sweep.step(1, SubmissionEvent.STARTED)));
        send(Topics.EXPERIMENTS, sweep.plan());
    }

    void send(String topic, List<? extends SpecificRecord> messages) {
        sendBytes(topic, messages.stream().map(Wire::encode).toList());
    }

    void sendBytes(String topic, List<byte[]> values) {
        var answers = values.stream()
                .map(value -> producer.send(new ProducerRecord<>(topic, value)))
                .toList();
        producer.flush();
        answers.forEach(cluster::await);
    }

    Progress awaitDone(String id, long jobs) throws Exception {
        await(
                id + " has " + jobs + " results",
                () -> client.progress(id).orElseThrow().done() == jobs);
        return client.progress(id).orElseThrow();
    }

    static String text(Aggregator aggregator, String id, String file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        aggregator.write(id, file, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    HttpResponse<String> get(String path, String token) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    JsonNode json(String path) throws Exception {
        HttpResponse<String> response = get("/api/v1/" + path, TOKEN);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new ObjectMapper().readTree(response.body());
    }

    /** An exception counts as "not yet". */
    void await(String what, Callable<Boolean> condition) throws Exception {
        Exception last = null;
        for (long end = System.nanoTime() + 240_000_000_000L; System.nanoTime() < end; Thread.sleep(100)) {
            try {
                if (condition.call()) {
                    return;
                }
            } catch (IOException | RuntimeException e) {
                last = e;
            }
        }
        throw new AssertionError("it never came true that " + what + "\n" + Files.readString(log), last);
    }

    @Override
    public void close() {
        if (service != null) {
            service.destroyForcibly().onExit().join();
        }
        producer.close();
        broker.close();
    }
}
