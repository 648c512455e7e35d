package io.qgrid.messaging;

import io.qgrid.input.InputException;
import io.qgrid.input.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;

/** Reads a user's Kafka client properties. They say how to connect; qgrid alone decides how messages are delivered. */
final class ClientSettings {
    private static final System.Logger LOG = System.getLogger(ClientSettings.class.getName());

    private ClientSettings() {}

    /** Every value stays text. */
    static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFile.read(file)));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(file.toString(), "not a properties file; write each backslash twice");
        }
        Map<String, String> settings = new HashMap<>();
        SortedSet<String> ignored = new TreeSet<>();
        for (String key : properties.stringPropertyNames()) {
            if (decidesDelivery(key)) {
                ignored.add(key);
            } else {
                settings.put(key, properties.getProperty(key));
            }
        }
        if (!ignored.isEmpty()) {
            warn(file + ": ignoring " + String.join(", ", ignored)
                    + ", since qgrid decides how messages are delivered");
        }
        String codec = settings.get(ProducerConfig.COMPRESSION_TYPE_CONFIG);
        if (codec != null && !compresses(codec.strip())) {
            settings.remove(ProducerConfig.COMPRESSION_TYPE_CONFIG);
            warn(file + ": compression.type " + InputException.quote(codec)
                    + " does not work in this process, so messages are sent uncompressed");
        }
        return settings;
    }

    /**
     * True of what only producers and consumers know. What the admin client knows too is about the connection, and a
     * key that none of them knows may be for a login plug-in.
     */
    private static boolean decidesDelivery(String key) {
        if (key.equals(CommonClientConfigs.CLIENT_ID_CONFIG) || key.equals(CommonClientConfigs.RETRIES_CONFIG)) {
            return true;
        }
        if (key.startsWith("compression.") || key.equals(CommonClientConfigs.CLIENT_RACK_CONFIG)) {
            return false;
        }
        return !AdminClientConfig.configNames().contains(key)
                && (ProducerConfig.configNames().contains(key)
                        || ConsumerConfig.configNames().contains(key));
    }

    /** A producer loads a codec's native library only with its first record, and would then fail on every one. */
    private static boolean compresses(String codec) {
        try {
            return MemoryRecords.withRecords(Compression.of(codec).build(), new SimpleRecord(new byte[1]))
                            .sizeInBytes()
                    > 0;
        } catch (RuntimeException | Error e) {
            return false;
        }
    }

    private static void warn(String text) {
        LOG.log(System.Logger.Level.WARNING, text);
    }
}
