package io.qgrid.messaging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One kind of message as one schema file has it. Later files only add fields at the end, so it can write today's classes. */
record MessageFormat(int number, Schema schema, BinaryMessageEncoder<SpecificRecord> encoder) {
    /** Whether every field that this format lacks is null or empty. */
    boolean holds(SpecificRecord message) {
        return holds(schema, message);
    }

    byte[] encode(SpecificRecord message) {
        try {
            return encoder.encode(message).array();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean holds(Schema type, @Nullable Object value) {
        if (value instanceof List<?> items) {
            Schema element = type.getElementType();
            return element.getType() != Schema.Type.RECORD || items.stream().allMatch(item -> holds(element, item));
        }
        if (!(value instanceof IndexedRecord record)) {
            return true;
        }
        // A record in a union stands second, after null.
        List<Schema.Field> known = (type.isUnion() ? type.getTypes().get(1) : type).getFields();
        for (int position = 0; position < record.getSchema().getFields().size(); position++) {
            Object field = record.get(position);
            boolean held = position < known.size()
                    ? holds(known.get(position).schema(), field)
                    : field == null || (field instanceof Map<?, ?> map && map.isEmpty());
            if (!held) {
                return false;
            }
        }
        return true;
    }
}
