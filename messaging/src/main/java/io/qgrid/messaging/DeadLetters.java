package io.qgrid.messaging;

import io.qgrid.avro.DeadLetterMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The messages of the dead-letter topic, which say why a record was not used. */
public final class DeadLetters {
    /** Half of Kafka's default limit on a message, so that any cluster takes the letter. */
    private static final int MAX_PAYLOAD_BYTES = 512 << 10;

    private DeadLetters() {}

    /** For a record that is of no use to anyone. */
    public static DeadLetterMessage damaged(ConsumerRecord<?, byte[]> record, String cause) {
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        return letter(record, cause, Arrays.copyOf(value, Math.min(value.length, MAX_PAYLOAD_BYTES)));
    }

    /** For a record that stays in its topic until a newer version of the service reads it. */
    public static DeadLetterMessage held(
            ConsumerRecord<?, byte[]> record, Wire.NewerFormatException cause, String service) {
        return letter(record, "held: " + cause.getMessage() + "; upgrade the " + service + " service", new byte[0]);
    }

    /** Whether a letter's writer was too old for the record. Every release says so in these words. */
    public static boolean blamesNewerFormat(String cause) {
        return cause.contains("by a newer qgrid");
    }

    public static ProducerRecord<String, byte[]> record(DeadLetterMessage letter) {
        String key = letter.getTopic() + "/" + letter.getPartition() + "/" + letter.getOffset();
        return Wire.record(Topics.DEAD_LETTERS, null, key, letter);
    }

    private static DeadLetterMessage letter(ConsumerRecord<?, byte[]> record, String cause, byte[] payload) {
        return new DeadLetterMessage(
                record.topic(), record.partition(), record.offset(), cause, ByteBuffer.wrap(payload));
    }
}
