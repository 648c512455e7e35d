package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads the first release's fixtures, and compares today's output with them. It uses no class of the product. */
final class Released {
    static final Path FOLDER = Path.of("src/test/resources/released/1").toAbsolutePath();
    static final ObjectMapper JSON = new ObjectMapper();

    private static final Path SCHEMAS = Launched.ROOT.resolve("messaging/src/main/avro");
    private static final Pattern MACHINE_COLUMNS = Pattern.compile(".*seconds.*|tts99|kernel");

    private Released() {}

    static Path experiment(String name) {
        return FOLDER.resolve(name).resolve("experiment.yaml");
    }

    static Path archive(String name) {
        return FOLDER.resolve(name).resolve("run.avro");
    }

    static JsonNode json(String file) throws IOException {
        return JSON.readTree(FOLDER.resolve(file).toFile());
    }

    /** The entries of an experiment's archive that are of one record type. */
    static List<JsonNode> archived(String name, String type) throws IOException {
        List<JsonNode> found = new ArrayList<>();
        try (DataFileReader<GenericRecord> reader =
                new DataFileReader<>(archive(name).toFile(), new GenericDatumReader<>())) {
            for (GenericRecord wrapper : reader) {
                GenericRecord entry = (GenericRecord) wrapper.get("entry");
                if (entry.getSchema().getName().equals(type)) {
                    found.add(JSON.readTree(entry.toString()));
                }
            }
        }
        return found;
    }

    static String experimentId(String name) throws IOException {
        return archived(name, "ExperimentMessage").get(0).get("experimentId").asText();
    }

    /** The messages of the topics that match, each decoded with the schema that wrote it. */
    static List<JsonNode> messages(TopicDump dump, String topicPattern) throws IOException {
        Map<Long, BinaryMessageDecoder<GenericRecord>> decoders = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(SCHEMAS, "*.avsc")) {
            for (Path file : files) {
                for (Schema schema : new Schema.Parser().parse(file.toFile()).getTypes()) {
                    decoders.put(
                            SchemaNormalization.parsingFingerprint64(schema),
                            new BinaryMessageDecoder<>(GenericData.get(), schema));
                }
            }
        }
        List<JsonNode> messages = new ArrayList<>();
        for (TopicDump.Entry entry : dump.entries(topicPattern)) {
            long fingerprint = ByteBuffer.wrap(entry.value())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getLong(2);
            assertThat(decoders).containsKey(fingerprint);
            messages.add(JSON.readTree(
                    decoders.get(fingerprint).decode(entry.value()).toString()));
        }
        return messages;
    }

    /** Today's value without the keys, at any depth, that the release did not have. */
    static JsonNode withoutNewKeys(JsonNode today, JsonNode released) {
        if (today.isObject() && released.isObject()) {
            ObjectNode kept = JSON.createObjectNode();
            released.properties().stream()
                    .filter(field -> today.has(field.getKey()))
                    .forEach(field ->
                            kept.set(field.getKey(), withoutNewKeys(today.get(field.getKey()), field.getValue())));
            return kept;
        }
        if (today.isArray()) {
            ArrayNode kept = JSON.createArrayNode();
            today.forEach(element -> kept.add(withoutNewKeys(element, released.path(kept.size()))));
            return kept;
        }
        return today;
    }

    /** Checks lines such as {@code .rows[].gap number}. A key that the release showed as null may have any type. */
    static void assertKeepsKeys(String what, JsonNode today, JsonNode releasedKeys) {
        Set<String> keys = new TreeSet<>();
        collectKeys("", today, keys);
        assertThat(releasedKeys).as("released keys of %s", what).isNotEmpty();
        assertThat(releasedKeys)
                .map(JsonNode::asText)
                .filteredOn(key -> !keys.contains(key.replaceFirst(" null$", "")))
                .as("keys that %s has lost, or whose type has changed", what)
                .isEmpty();
    }

    private static void collectKeys(String path, JsonNode node, Set<String> keys) {
        keys.add(path);
        keys.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        node.properties().forEach(field -> collectKeys(path + "." + field.getKey(), field.getValue(), keys));
        if (node.isArray()) {
            node.forEach(element -> collectKeys(path + "[]", element, keys));
        }
    }

    /** Checks that an output folder's tables begin with the released columns, and hold the released values. */
    static void assertKeepsTables(String name, Path out, int jobs) throws IOException {
        assertThat(table(out.resolve("results.csv"))).hasSize(1 + jobs);
        for (String file : List.of("results.csv", "summary.csv")) {
            List<List<String>> released = table(FOLDER.resolve(name).resolve(file + ".gz"));
            List<List<String>> today = table(out.resolve(file));
            List<String> header = released.get(0);
            assertThat(today.get(0)).as("columns of %s", file).startsWith(header.toArray(String[]::new));
            assertThat(today.size()).as("lines of %s", file).isEqualTo(released.size());
            List<String> differences = new ArrayList<>();
            for (int row = 1; row < released.size(); row++) {
                for (int column = 0; column < header.size(); column++) {
                    String was = released.get(row).get(column);
                    String is = today.get(row).get(column);
                    if (!was.equals(is)
                            && !MACHINE_COLUMNS.matcher(header.get(column)).matches()) {
                        differences.add("row " + row + ": " + header.get(column) + " was " + was + " and is " + is);
                    }
                }
            }
            assertThat(differences).as("differences in %s of %s", file, name).isEmpty();
        }
    }

    /** The header, then the rows. */
    private static List<List<String>> table(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                Reader reader = new InputStreamReader(
                        file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in, StandardCharsets.UTF_8)) {
            return CSVFormat.RFC4180.parse(reader).stream()
                    .map(CSVRecord::toList)
                    .toList();
        }
    }
}
