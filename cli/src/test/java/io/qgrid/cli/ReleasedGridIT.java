package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Today's grid finishes a run that the first release left half done, and keeps that release's routes. */
class ReleasedGridIT {
    private static final String RUN = "half-finished";
    private static final int JOBS = 150;
    private static final String RESULTS = "qgrid\\.results";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    @Test
    void servicesFinishTheReleasedTopicsAndTheRoutesKeepTheirKeys() throws Exception {
        TopicDump released = releasedTopics();
        List<Launched> services = new ArrayList<>();
        try (TestBroker broker = TestBroker.start(folder.resolve("kafka"))) {
            released.loadInto(broker.servers());
            int port = freePort();
            String url = "http://127.0.0.1:" + port;
            try {
                for (String module : List.of("aggregator", "solver-classical", "solver-annealer", "solver-qaoa")) {
                    Map<String, String> environment = Map.of(
                            "QGRID_BOOTSTRAP_SERVERS", broker.servers(),
                            "QGRID_DATA_DIR", folder.resolve(module).toString(),
                            "QUARKUS_HTTP_PORT", Integer.toString(module.equals("aggregator") ? port : 0));
                    services.add(Launched.service(folder, module, environment));
                }
                String id = Released.experimentId(RUN);
                awaitValue(url + "/api/v1/experiments/" + id, "/state", "finished");
                InProcess.qgrid("report", id, "--out", folder.resolve("out"), "--aggregator", url)
                        .expect(0);
                Released.assertKeepsTables(RUN, folder.resolve("out"), JOBS);
                assertThat(solved(TopicDump.of(broker.servers(), RESULTS)))
                        .as("results of the jobs whose offsets the release had committed")
                        .containsOnlyOnceElementsOf(committedJobs(released));

                assertRoutesKeepTheirKeys(broker.servers(), url);
            } finally {
                services.forEach(Launched::close);
            }
        }
    }

    @Test
    void submitAfterCancelSendsExactlyTheJobsThatTheReleaseLeft() throws Exception {
        TopicDump released = releasedTopics();
        List<String> left = new ArrayList<>();
        Released.archived(RUN, "ResultMessage")
                .forEach(result -> left.add(result.get("jobId").asText()));
        left.removeAll(solved(released));
        try (TestBroker broker = TestBroker.start(folder.resolve("kafka"))) {
            released.loadInto(broker.servers());
            for (String command : List.of("cancel", "submit")) {
                InProcess.qgrid(command, Released.experiment(RUN), "--bootstrap-servers", broker.servers())
                        .expect(0);
            }
            String jobTopics = "qgrid\\.jobs\\..*";
            assertThat(Released.messages(TopicDump.of(broker.servers(), jobTopics), jobTopics))
                    .filteredOn(message -> message.get("submission").asInt() > 1)
                    .map(message -> message.at("/job/id").asText())
                    .containsExactlyInAnyOrderElementsOf(left);
        }
    }

    @Test
    void runResumesTheReleasedOutputFolder() throws IOException {
        Path out = folder.resolve("out");
        try (ZipInputStream zip =
                new ZipInputStream(Files.newInputStream(Released.FOLDER.resolve(RUN + "/output.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectories(out.resolve(entry.getName()));
                } else {
                    Files.copy(zip, out.resolve(entry.getName()));
                }
            }
        }
        long left = JOBS - solved(releasedTopics()).stream().distinct().count();
        try (Launched run = Launched.qgrid(folder, "run", Released.experiment(RUN), "--out", out)) {
            run.expect(0);
            assertThat(run.err()).contains("Resuming: " + left + " jobs are left");
        }
        Released.assertKeepsTables(RUN, out, JOBS);
    }

    private void assertRoutesKeepTheirKeys(String servers, String url) throws Exception {
        String api = url + "/api/v1/";
        TopicDump.sendUndecodableResult(servers);
        String id = InProcess.qgrid("submit", Released.experiment("routes"), "--bootstrap-servers", servers)
                .expect(0)
                .strip();
        awaitValue(api + "experiments/" + id, "/state", "finished");
        awaitValue(api + "status", "/dead_letters", "1");
        awaitValue(api + "status", "/replicas/ip", "1");

        JsonNode routes = Released.json("routes/keys.json");
        assertThat(routes).hasSize(18);
        for (Map.Entry<String, JsonNode> route : routes.properties()) {
            Released.assertKeepsKeys(
                    route.getKey(),
                    Released.JSON.readTree(get(api + route.getKey()).body()),
                    route.getValue());
        }
        try (Stream<String> lines = HTTP.send(request(api + "events"), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            String event =
                    lines.filter(line -> line.startsWith("data:")).findFirst().orElseThrow();
            Released.assertKeepsKeys(
                    "events", Released.JSON.readTree(event.substring("data:".length())), routes.get("status"));
        }
        Stream<String> files = Stream.of(
                        "results.csv", "summary.csv", "results.parquet", "report.html", "run.avro", "tables.txt")
                .map(file -> "/api/v1/experiments/" + id + "/files/" + file);
        for (String path : Stream.concat(
                        files, Stream.of("/", "/openapi.yaml", "/q/health/live", "/q/health/ready", "/q/metrics"))
                .toList()) {
            HttpResponse<String> response = get(url + path);
            assertThat(response.statusCode()).as(path).isEqualTo(200);
            assertThat(response.body()).as(path).isNotEmpty();
        }
        Released.assertKeepsKeys(
                "status --json",
                InProcess.qgrid("status", "--json", "--bootstrap-servers", servers, "--aggregator", url)
                        .json(),
                Released.json("routes/status.json").get("status --json"));
    }

    private static TopicDump releasedTopics() throws IOException {
        TopicDump dump = TopicDump.read(Released.FOLDER.resolve(RUN + "/topics.json.gz"));
        assertThat(solved(dump)).hasSizeBetween(JOBS / 4, 3 * JOBS / 4);
        return dump;
    }

    /** The job id of each result. */
    private static List<String> solved(TopicDump dump) throws IOException {
        return Released.messages(dump, RESULTS).stream()
                .map(result -> result.get("jobId").asText())
                .toList();
    }

    private static List<String> committedJobs(TopicDump dump) {
        List<String> ids = dump.commits().stream()
                .flatMap(commit -> dump.entries(Pattern.quote(commit.topic())).stream()
                        .filter(entry -> entry.partition() == commit.partition() && entry.offset() < commit.offset()))
                .map(TopicDump.Entry::key)
                .toList();
        assertThat(ids).isNotEmpty();
        return ids;
    }

    private static void awaitValue(String url, String pointer, String value) {
        Eventually.holds(url + " has " + value + " at " + pointer, () -> {
            try {
                return Released.JSON
                        .readTree(get(url).body())
                        .at(pointer)
                        .asText()
                        .equals(value);
            } catch (IOException notUpYet) {
                return false;
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        });
    }

    private static HttpResponse<String> get(String url) throws IOException, InterruptedException {
        return HTTP.send(request(url), HttpResponse.BodyHandlers.ofString());
    }

    private static HttpRequest request(String url) {
        return HttpRequest.newBuilder(URI.create(url))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
