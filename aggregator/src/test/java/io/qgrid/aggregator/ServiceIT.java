package io.qgrid.aggregator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.broker.Ports;
import io.qgrid.client.Aggregator;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Sense;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.statistics.Statistics;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Programs;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged service on a real broker. */
class ServiceIT {
    private static RunningAggregator service;

    @TempDir
    Path scratch;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        service = new RunningAggregator(folder);
        service.start(RunningAggregator.TOKEN);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aKillAndShuffledDuplicatesEndAsACalmRunDoes() throws Exception {
        ExampleRun sweep = ExampleRun.typical("killed", 5, "0.5", "1", "1.5");
        List<ResultMessage> shuffled = new ArrayList<>(sweep.results);
        Collections.shuffle(shuffled, new Random(1));
        service.submit(sweep);
        service.send(Topics.RESULTS, shuffled.subList(0, 70));
        assertThat(service.awaitDone(sweep.id, 70).state()).isEqualTo("running");
        service.send(Topics.RESULTS, shuffled.subList(50, 120));
        service.kill();
        service.submit(sweep);
        service.send(Topics.RESULTS, shuffled);
        service.start(RunningAggregator.TOKEN);

        assertThat(service.awaitDone(sweep.id, 200).state()).isEqualTo("finished");
        try (Store calm = Stores.filled(scratch.resolve("calm"), sweep.messages());
                Aggregator rebuilt = Aggregator.following(service.cluster, scratch)) {
            for (String file : List.of("results.csv", "summary.csv", "tables.txt")) {
                String expected = Stores.text(calm, file);
                assertThat(RunningAggregator.text(service.client, sweep.id, file))
                        .isEqualTo(expected);
                assertThat(RunningAggregator.text(rebuilt, sweep.id, file)).isEqualTo(expected);
            }
        }
    }

    @Test
    void uselessRecordsGoToTheDeadLetterTopicAndStopNothing() throws Exception {
        ExampleRun sweep = ExampleRun.typical("letters", 1, "1");
        ExampleRun unannounced = ExampleRun.typical("nobody", 1, "1");
        service.submit(sweep);
        service.sendBytes(Topics.RESULTS, List.of("not Avro".getBytes(UTF_8)));
        service.send(Topics.RESULTS, unannounced.results.subList(0, 1));
        service.send(Topics.CONTROL, sweep.results.subList(0, 1));
        service.send(Topics.RESULTS, sweep.results);

        service.awaitDone(sweep.id, 16);
        List<DeadLetterMessage> letters = new ArrayList<>();
        try (Feed feed = new Feed(service.cluster, List.of(Topics.DEAD_LETTERS), Map.of())) {
            service.await("three dead letters are in their topic", () -> {
                for (var record : feed.poll(Duration.ofMillis(100))) {
                    letters.add(Wire.decode(record.value(), DeadLetterMessage.class));
                }
                return letters.size() == 3;
            });
        }
        assertThat(letters)
                .extracting(DeadLetterMessage::getPayload)
                .contains(ByteBuffer.wrap("not Avro".getBytes(UTF_8)));
        service.await("each is listed", () -> service.client.deadLetters().size() >= 3);
        assertThat(service.client.deadLetters())
                .extracting(DeadLetter::cause)
                .containsExactly(
                        "a ResultMessage does not belong in this topic",
                        "not in Avro's single-object encoding",
                        "no experiment 'nobody' was announced");
    }

    @Test
    void topicsThatWereMadeAnewReplaceTheDatabase() throws Exception {
        ExampleRun before = ExampleRun.typical("before", 1, "1");
        service.submit(before);
        service.send(Topics.RESULTS, before.results);
        service.awaitDone(before.id, 16);
        try (Admin admin = service.cluster.admin()) {
            admin.deleteTopics(List.of(Topics.RESULTS)).all().get();
        }
        service.awaitDone(before.id, 0);
        service.send(Topics.RESULTS, before.results.subList(0, 5));
        service.send(Topics.CONTROL, List.of(before.step(1, SubmissionEvent.CANCELLED)));
        service.awaitDone(before.id, 5);
        service.await(
                "it is cancelled",
                () -> service.client.progress(before.id).orElseThrow().state().equals("cancelled"));
    }

    @Test
    void theApiPagesFiltersAndExplainsBadParameters() throws Exception {
        ExampleRun sweep = ExampleRun.typical("paged", 2, "0.5", "1");
        service.submit(sweep);
        service.send(Topics.RESULTS, sweep.results);
        service.awaitDone(sweep.id, 56);

        JsonNode page = service.json("experiments/paged/jobs?solver=qubo-exact&multiplier=0.50&offset=2&limit=3");
        assertThat(page.get("total").asInt()).isEqualTo(8);
        assertThat(page.get("rows").findValuesAsText("position")).containsExactly("15", "22", "29");
        assertThat(service.json("experiments/paged/statistics?by=size,multiplier")
                        .get("total")
                        .asInt())
                .isEqualTo(28);
        assertThat(service.json("experiments/paged/jobs?solver=x'%20OR%201=1--")
                        .get("total")
                        .asInt())
                .isZero();
        assertRefused("paged/jobs?solvr=ip", 400, "Did you mean 'solver'?");
        assertRefused("paged/jobs?limit=-1", 400, "limit: '-1' is not a whole number from 0 to 10000");
        assertRefused("paged/statistics?by=colour", 400, "unknown grouping 'colour'");
        assertRefused("missing/jobs", 404, "there is no experiment 'missing'");
        assertThat(service.client.progress("missing")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "GET /api/v1/experiments/%zz, */*, 400",
        "GET /api/v1/experiments?limit=%, */*, 400",
        "GET /api/v1/experiments/x/jobs?solver=%G1, */*, 400",
        "GET /api/v1/nothing, text/html, 404",
        "GET /api/v1/experiments/x/nothing, */*, 404",
        "GET /api/v2/status, text/html, 404",
        "GET /q/nothing, text/html, 404",
        "POST /api/v1/status, */*, 405",
        "GET /api/v1/status, text/csv, 406"
    })
    void everyRequestThatIsNotServedGetsAnErrorAsJson(String line, String accept, int status) throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.url.getPort())) {
            String request = line + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAccept: " + accept
                    + "\r\nAuthorization: Bearer " + RunningAggregator.TOKEN + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
            assertThat(answer)
                    .startsWith("HTTP/1.1 " + status)
                    .contains("application/json")
                    .containsPattern("\\{\"error\":\".+\"}$");
        }
    }

    @Test
    void everyRouteAnswersAsTheOpenApiDocumentSays() throws Exception {
        ExampleRun sweep = ExampleRun.typical("described", 1, "1");
        sweep.results.get(1).setStatus("skipped");
        Outcome critical = Outcome.without(Status.OK, "").with("critical_multiplier", 0.5);
        sweep.add(KnapsackGenerator.generate(Variant.MDKP, 3, 2, 1, 1), null, "critical-penalty", Map.of(), critical);
        Instance program = Programs.linear(Sense.MIN, new long[] {1, 3}, new long[] {1, 1, 1, 2});
        Penalty own = Penalty.of(Rule.MAX_REVENUE, "1").with("row", new BigDecimal("0.5"));
        sweep.exact(program, new Formulation(Encodings.BINARY, own));
        sweep.add(program, null, "critical-penalty", Map.of(), critical);
        service.submit(sweep);
        service.send(Topics.RESULTS, sweep.results);
        service.awaitDone(sweep.id, 19);
        OpenApi api = new OpenApi(service.get("/openapi.yaml", null).body());

        assertThat(api.jsonRoutes()).hasSize(13);
        for (String route : api.jsonRoutes()) {
            for (String instanceId : List.of(sweep.jobs.get(0).getInstanceId(), program.id())) {
                api.check(
                        route,
                        service.json(
                                route.substring(1).replace("{id}", sweep.id).replace("{instance_id}", instanceId)));
            }
        }
        for (String table : List.of("statistics", "best-multipliers", "critical-penalties")) {
            JsonNode page = service.json("experiments/described/" + table + "?by=size&instance_id=" + program.id());
            api.check("/experiments/{id}/" + table, page);
            assertThat(page.findValuesAsText("instance")).containsOnly("linear");
        }
        assertThat(service.json("experiments/described/jobs?group_multipliers=row%3D0.5")
                        .findValues("lambdas"))
                .singleElement()
                .hasToString("{\"row\":1.5}");
        assertThat(api.filters("critical-penalties")).containsExactlyInAnyOrderElementsOf(Statistics.SIZE_FILTERS);
        assertThat(api.filters("statistics")).containsExactlyInAnyOrderElementsOf(Statistics.CELL_FILTERS);
        assertThat(api.filters("best-multipliers")).containsExactlyInAnyOrderElementsOf(Statistics.BEST_FILTERS);
        assertThat(api.filters("jobs")).containsExactlyInAnyOrderElementsOf(Statistics.JOB_FILTERS);
        assertThat(api.filters("problems")).containsExactlyInAnyOrderElementsOf(Statistics.PROBLEM_FILTERS);
        assertThat(api.filters("instances")).containsExactlyInAnyOrderElementsOf(Statistics.INSTANCE_FILTERS);
    }

    @Test
    void readersThatNeverReadHoldUpNeitherResultsNorOtherReaders() throws Exception {
        ExampleRun sweep = ExampleRun.typical("slow", 1, "1");
        service.submit(sweep);
        service.awaitDone(sweep.id, 0);
        try (Socket events = request("events", "localhost");
                Socket file = request("experiments/slow/files/report.html", "localhost")) {
            for (Socket reader : List.of(events, file)) {
                service.await(
                        "its answer has begun", () -> reader.getInputStream().available() > 0);
            }
            service.send(Topics.RESULTS, sweep.results);

            service.awaitDone(sweep.id, 16);
            assertThat(RunningAggregator.text(service.client, sweep.id, "results.csv"))
                    .doesNotContain("pending");
        }
    }

    @Test
    void withoutATokenOnlyRequestsForLocalhostAreServed() throws Exception {
        service.kill();
        service.start("");
        try (Socket misnamed = request("experiments", "elsewhere.invalid")) {
            assertThat(service.get("/api/v1/experiments", null).statusCode()).isEqualTo(200);
            assertThat(new String(misnamed.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 403");
        } finally {
            service.kill();
            service.start(RunningAggregator.TOKEN);
        }
    }

    @Test
    void onlyHealthAndMetricsNeedNoToken() throws Exception {
        assertThat(service.get("/q/health/live", null).statusCode()).isEqualTo(200);
        assertThat(service.get("/q/metrics", null).body()).contains("qgrid_aggregator_results");
        for (String path : List.of("experiments", "events", "status", "experiments/x/files/run.avro")) {
            assertThat(service.get("/api/v1/" + path, null).statusCode()).isEqualTo(401);
        }
        assertThatThrownBy(() -> Aggregator.at(service.url, "wrong").experiments())
                .isInstanceOf(GridException.class)
                .hasMessageContaining("the token is missing or wrong");
    }

    @Test
    void anAbsentServiceIsSaidAtOnce() {
        URI nobody = URI.create("http://127.0.0.1:" + Ports.free());
        assertThatThrownBy(() -> Aggregator.at(nobody, null).experiments())
                .isInstanceOf(GridException.class)
                .hasMessageContaining("the aggregator at " + nobody + " does not answer");
    }

    /** A request to the service on loopback, whose answer has almost no room to arrive in. */
    private static Socket request(String path, String host) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), service.url.getPort()));
        String request = "GET /api/v1/" + path + " HTTP/1.1\r\nHost: " + host + "\r\nAuthorization: Bearer "
                + RunningAggregator.TOKEN;
        socket.getOutputStream().write((request + "\r\n\r\n").getBytes(UTF_8));
        return socket;
    }

    private static void assertRefused(String path, int status, String cause) throws Exception {
        var response = service.get("/api/v1/experiments/" + path, RunningAggregator.TOKEN);
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).contains(cause);
    }
}
