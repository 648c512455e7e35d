package io.qgrid.messaging;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding: a marker, the fingerprint of the writer's schema, and the value. Every released schema
 * is in this jar, so there is no registry to run and old topics stay readable.
 */
public final class Wire {
    /** Oldest first. A released file never changes: a change is a new file, whose new fields come last and default to null or empty. */
    public static final List<String> SCHEMA_FILES =
            List.of("/io/qgrid/avro/qgrid-1.avsc", "/io/qgrid/avro/qgrid-2.avsc");

    /** The largest message that topics and clients accept; an instance at the size limit fits. */
    public static final int MAX_BYTES = 32 << 20;

    /** The newest format that this version reads: the number of its last schema file. */
    public static final int FORMAT = SCHEMA_FILES.size();

    /** A Kafka header with the record's format. It tells a damaged fingerprint from a newer one. */
    private static final String FORMAT_HEADER = "qgrid-format";

    private static final int HEADER_BYTES = 10;

    static {
        // Avro allocates whatever length a record claims. It reads these limits once, when first used.
        System.getProperties().putIfAbsent("org.apache.avro.limits.collectionItems.maxLength", "8000000");
        System.getProperties().putIfAbsent("org.apache.avro.limits.bytes.maxLength", Integer.toString(MAX_BYTES));
        System.getProperties().putIfAbsent("org.apache.avro.limits.string.maxLength", Integer.toString(MAX_BYTES));
    }

    private static final SpecificData MODEL = new SpecificData(Wire.class.getClassLoader());
    private static final Map<String, List<MessageFormat>> FORMATS = formats();
    private static final Map<Long, BinaryMessageDecoder<SpecificRecord>> DECODERS = decoders();

    /** Bytes that are no message of the expected kind. */
    public static class UndecodableException extends Exception {
        private static final long serialVersionUID = 1L;

        UndecodableException(String cause) {
            super(cause);
        }
    }

    /** A message that is sound for all that is known, but of a later format. It must be kept for a newer reader. */
    public static final class NewerFormatException extends UndecodableException {
        private static final long serialVersionUID = 1L;

        NewerFormatException(long fingerprint) {
            super("written by a newer qgrid (unknown schema fingerprint "
                    + HexFormat.of().toHexDigits(fingerprint) + ")");
        }
    }

    private Wire() {}

    /** A message as Kafka takes it. With no partition, the key chooses one. */
    public static ProducerRecord<String, byte[]> record(
            String topic, @Nullable Integer partition, String key, SpecificRecord message) {
        MessageFormat format = oldestFormatOf(message);
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic, partition, key, format.encode(message));
        record.headers().add(FORMAT_HEADER, Integer.toString(format.number()).getBytes(StandardCharsets.US_ASCII));
        return record;
    }

    /** As {@link #decode(byte[], Class)}, but a record that claims a known format is damaged, and never newer. */
    public static <T> T read(ConsumerRecord<?, byte[]> record, Class<T> kind) throws UndecodableException {
        try {
            return decode(record.value(), kind);
        } catch (NewerFormatException e) {
            Header header = record.headers().lastHeader(FORMAT_HEADER);
            String format = header == null || header.value() == null
                    ? ""
                    : new String(header.value(), StandardCharsets.US_ASCII);
            if (format.matches("\\d{1,9}") && Integer.parseInt(format) <= FORMAT) {
                throw new UndecodableException("damaged Avro data: format " + format + " has no such fingerprint");
            }
            throw e;
        }
    }

    /** In the oldest format that holds all of it, so that older services read whatever they can deal with. */
    public static byte[] encode(SpecificRecord message) {
        return oldestFormatOf(message).encode(message);
    }

    private static MessageFormat oldestFormatOf(SpecificRecord message) {
        for (MessageFormat format : FORMATS.getOrDefault(message.getSchema().getName(), List.of())) {
            if (format.holds(message)) {
                return format;
            }
        }
        throw new IllegalArgumentException(message.getSchema().getName() + " is no message");
    }

    /** Reads a message of any released version as today's class. Ask for SpecificRecord to accept any kind. */
    public static <T> T decode(byte @Nullable [] bytes, Class<T> kind) throws UndecodableException {
        if (bytes == null || bytes.length < HEADER_BYTES || bytes[0] != (byte) 0xC3 || bytes[1] != 1) {
            throw new UndecodableException("not in Avro's single-object encoding");
        }
        long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
        BinaryMessageDecoder<SpecificRecord> decoder = DECODERS.get(fingerprint);
        if (decoder == null) {
            throw new NewerFormatException(fingerprint);
        }
        SpecificRecord message;
        try {
            message = decoder.decode(bytes);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw new UndecodableException("damaged Avro data: " + e);
        }
        if (!kind.isInstance(message)) {
            throw new UndecodableException(
                    "a " + message.getSchema().getName() + " where a " + kind.getSimpleName() + " belongs");
        }
        return kind.cast(message);
    }

    /** The named types of one schema file. */
    static List<Schema> schemas(String file) {
        try (InputStream in = Objects.requireNonNull(Wire.class.getResourceAsStream(file), file)) {
            return new Schema.Parser().parse(in).getTypes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By the message's name, oldest first. */
    private static Map<String, List<MessageFormat>> formats() {
        Map<String, List<MessageFormat>> formats = new HashMap<>();
        for (int number = 1; number <= SCHEMA_FILES.size(); number++) {
            for (Schema schema : schemas(SCHEMA_FILES.get(number - 1))) {
                if (schema.getName().endsWith("Message")) {
                    formats.computeIfAbsent(schema.getName(), name -> new ArrayList<>())
                            .add(new MessageFormat(number, schema, new BinaryMessageEncoder<>(MODEL, schema)));
                }
            }
        }
        return formats;
    }

    private static Map<Long, BinaryMessageDecoder<SpecificRecord>> decoders() {
        SchemaStore.Cache store = new SchemaStore.Cache();
        Map<Long, BinaryMessageDecoder<SpecificRecord>> decoders = new HashMap<>();
        FORMATS.values().stream()
                .flatMap(List::stream)
                .map(MessageFormat::schema)
                .forEach(written -> {
                    store.addSchema(written);
                    Schema current = MODEL.getSchema(MODEL.getClass(written));
                    decoders.put(
                            SchemaNormalization.parsingFingerprint64(written),
                            new BinaryMessageDecoder<>(MODEL, current, store));
                });
        return decoders;
    }
}
