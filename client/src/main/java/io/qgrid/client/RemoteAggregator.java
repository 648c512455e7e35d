package io.qgrid.client;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.qgrid.input.InputException;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Wire;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.progress.Notices;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Talks to the service's REST API. */
final class RemoteAggregator implements Aggregator {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    /** The service makes a whole file before it sends the first byte. */
    private static final Duration FILE_PATIENCE = Duration.ofMinutes(30);

    private static final String LARGEST_PAGE = "?limit=10000";
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final String address;
    private final @Nullable String token;

    RemoteAggregator(URI url, @Nullable String token) {
        if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("(?i)https?")) {
            throw new InputException("the aggregator's address must look like http://127.0.0.1:8080");
        }
        if (token != null && !token.strip().matches("[ -~]*")) {
            throw new InputException("a token holds only printable ASCII characters");
        }
        String port = url.getPort() < 0 ? "" : ":" + url.getPort();
        address = url.getScheme() + "://" + url.getHost() + port
                + url.getRawPath().replaceAll("/+$", "");
        this.token = token == null || token.isBlank() ? null : token.strip();
    }

    @Override
    public List<Progress> experiments() {
        return rows("experiments", Progress.class);
    }

    @Override
    public Optional<Progress> progress(String experimentId) {
        return json(path(experimentId)).map(node -> convert(node, Progress.class));
    }

    @Override
    public Optional<Map<String, Integer>> replicas() {
        return json("status")
                .map(status -> status.get("replicas"))
                .filter(JsonNode::isObject)
                .map(bySolver -> {
                    Map<String, Integer> byService = new TreeMap<>();
                    bySolver.properties()
                            .forEach(solver -> byService.put(
                                    Replicas.serviceOf(solver.getKey()),
                                    solver.getValue().asInt()));
                    return byService;
                });
    }

    @Override
    public List<String> notices() {
        JsonNode status = json("status").orElseThrow(this::stranger);
        List<String> notices = new ArrayList<>();
        if (status.path("format").asInt() < Wire.FORMAT) {
            notices.add(Notices.UPGRADE + "the aggregator: it is older than this qgrid.");
        }
        status.path("notices").forEach(notice -> notices.add(notice.asText()));
        return notices;
    }

    @Override
    public List<DeadLetter> deadLetters() {
        return rows("dead-letters", DeadLetter.class);
    }

    @Override
    public void write(String experimentId, String file, OutputStream out) throws IOException {
        HttpURLConnection answer = get(path(experimentId) + "/files/" + encode(file), FILE_PATIENCE)
                .orElseThrow(() -> failure("has no " + file + " of experiment " + InputException.quote(experimentId)));
        try (InputStream in = answer.getInputStream()) {
            long expected = answer.getContentLengthLong();
            long written = in.transferTo(out);
            if (expected >= 0 && written != expected) {
                throw new IOException("the aggregator sent only " + written + " of " + expected + " bytes of " + file);
            }
        }
    }

    @Override
    public void close() {}

    private <T> List<T> rows(String path, Class<T> kind) {
        List<T> rows = new ArrayList<>();
        json(path + LARGEST_PAGE)
                .map(page -> page.get("rows"))
                .orElseThrow(this::stranger)
                .forEach(row -> rows.add(convert(row, kind)));
        return rows;
    }

    private <T> T convert(JsonNode node, Class<T> kind) {
        try {
            return JSON.treeToValue(node, kind);
        } catch (IOException e) {
            throw stranger();
        }
    }

    private Optional<JsonNode> json(String path) {
        return get(path, PATIENCE).map(answer -> {
            if (!String.valueOf(answer.getContentType()).startsWith("application/json")) {
                throw stranger();
            }
            try (InputStream in = answer.getInputStream()) {
                return JSON.readTree(in);
            } catch (IOException e) {
                throw unreachable(e);
            }
        });
    }

    /** Empty where the service has no such thing. */
    private Optional<HttpURLConnection> get(String path, Duration patience) {
        try {
            HttpURLConnection request = (HttpURLConnection)
                    URI.create(address + "/api/v1/" + path).toURL().openConnection();
            request.setConnectTimeout((int) PATIENCE.toMillis());
            request.setReadTimeout((int) patience.toMillis());
            request.setInstanceFollowRedirects(false);
            request.setRequestProperty("Accept", "*/*");
            if (token != null) {
                request.setRequestProperty("Authorization", "Bearer " + token);
            }
            int status = request.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                return Optional.of(request);
            }
            String error = error(request);
            if (status == HttpURLConnection.HTTP_NOT_FOUND && !error.isEmpty()) {
                return Optional.empty();
            }
            String advice =
                    status == HttpURLConnection.HTTP_INTERNAL_ERROR ? "; its log says why" : "; check the address";
            throw failure("answered " + status + (error.isEmpty() ? advice : ": " + error));
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    private static String error(HttpURLConnection request) {
        try (InputStream in = request.getErrorStream()) {
            return in == null ? "" : JSON.readTree(in).path("error").asText();
        } catch (IOException notOurs) {
            return "";
        }
    }

    private static String path(String experimentId) {
        return "experiments/" + encode(experimentId);
    }

    private static String encode(String segment) {
        return URLEncoder.encode(segment, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private GridException unreachable(IOException cause) {
        return failure("does not answer (" + cause.getMessage() + "). Check the address, and that the grid runs");
    }

    private GridException stranger() {
        return failure("does not answer as qgrid does; check the address");
    }

    private GridException failure(String what) {
        return new GridException("the aggregator at " + address + " " + what);
    }
}
