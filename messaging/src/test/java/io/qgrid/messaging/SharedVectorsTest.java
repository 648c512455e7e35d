package io.qgrid.messaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ReadoutData;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Attempt;
import io.qgrid.job.Result;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** The Python worker's tests hold it to the same file, so each language reads what the other writes. */
class SharedVectorsTest {
    private static final SpecificData MODEL = SpecificData.get();

    @TestFactory
    Stream<DynamicTest> messagesAreWrittenAndReadAsTheseBytes() throws IOException {
        return each("messages", vector -> {
            Class<?> kind = Class.forName("io.qgrid.avro." + vector.get("kind").asText());
            SpecificRecord message = (SpecificRecord) read(vector.get("value"), kind);
            String hex = vector.get("hex").asText();
            ProducerRecord<String, byte[]> record = Wire.record("topic", null, "key", message);

            assertEquals(hex, HexFormat.of().formatHex(record.value()));
            assertEquals(
                    vector.path("format").asText("1"),
                    new String(record.headers().lastHeader("qgrid-format").value(), StandardCharsets.US_ASCII));
            assertEquals(message, Wire.decode(HexFormat.of().parseHex(hex), kind));
        });
    }

    @TestFactory
    Stream<DynamicTest> jobsCompileToTheseModelsAndSamplesGiveTheseReadouts() throws IOException {
        return each("readouts", vector -> {
            JobMessage job = read(vector.get("job"), JobMessage.class);
            Instance instance = Instances.fromData(job.getInstance());
            Formulation formulation = Jobs.fromData(job.getJob().getRelaxation());
            assertEquals(job.getModel(), Jobs.compile(instance, formulation));

            Qubo qubo = formulation.qubo(instance.program());
            for (JsonNode set : vector.get("sets")) {
                Tally tally = new Tally(qubo);
                set.get("samples")
                        .properties()
                        .forEach(sample -> tally.add(
                                Bits.parse(sample.getKey()), sample.getValue().asLong()));
                Result result = new Result(new Attempt(Outcome.of(tally, false), null, qubo.variables()), 0, 0);
                assertEquals(
                        read(set.get("readout"), ReadoutData.class),
                        Results.toMessage("", job.getJob(), instance, result).getReadout());
            }
        });
    }

    private static Stream<DynamicTest> each(String group, ThrowingConsumer<JsonNode> check) throws IOException {
        try (InputStream in = SharedVectorsTest.class.getResourceAsStream("/vectors.json")) {
            JsonNode vectors = new ObjectMapper().readTree(in).get(group);
            return DynamicTest.stream(
                    vectors.iterator(), vector -> vector.get("name").asText(), check);
        }
    }

    private static <T> T read(JsonNode json, Class<T> kind) {
        return kind.cast(read(json, MODEL.getSchema(kind)));
    }

    /** Plain JSON: a union's value is bare, and bytes are Latin-1 text. */
    private static Object read(JsonNode json, Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> {
                IndexedRecord record = (IndexedRecord) MODEL.newRecord(null, schema);
                schema.getFields().stream()
                        .filter(field -> !json.path(field.name()).isNull())
                        .forEach(field -> record.put(
                                field.pos(),
                                json.has(field.name())
                                        ? read(json.get(field.name()), field.schema())
                                        : MODEL.getDefaultValue(field)));
                yield record;
            }
            case MAP -> {
                Map<String, Object> map = new LinkedHashMap<>();
                json.properties().forEach(it -> map.put(it.getKey(), read(it.getValue(), schema.getValueType())));
                yield map;
            }
            case ARRAY ->
                json.valueStream()
                        .map(item -> read(item, schema.getElementType()))
                        .toList();
            case UNION ->
                read(
                        json,
                        schema.getTypes().stream()
                                .filter(branch -> fits(json, branch))
                                .findFirst()
                                .orElseThrow());
            case ENUM -> MODEL.createEnum(json.asText(), schema);
            case BYTES -> ByteBuffer.wrap(json.asText().getBytes(StandardCharsets.ISO_8859_1));
            case BOOLEAN -> json.asBoolean();
            case INT -> json.asInt();
            case LONG -> json.asLong();
            case DOUBLE -> json.asDouble();
            default -> json.asText();
        };
    }

    private static boolean fits(JsonNode json, Schema branch) {
        return switch (branch.getType()) {
            case NULL -> false;
            case BOOLEAN -> json.isBoolean();
            case INT, LONG -> json.isIntegralNumber();
            case DOUBLE -> json.isFloatingPointNumber();
            default -> true;
        };
    }
}
