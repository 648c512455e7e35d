package io.qgrid.messaging;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The topics that were made with settings under which Kafka removes records. Topics are the record, so they should
 * keep everything.
 *
 * @param expiring those whose old records are deleted
 * @param compacted those that keep only the last record of each key, which destroys a plan
 */
public record TopicSafety(SortedSet<String> expiring, SortedSet<String> compacted) {
    static final Map<String, String> SAFE_SETTINGS = Map.of(
            TopicConfig.RETENTION_MS_CONFIG, "-1",
            TopicConfig.RETENTION_BYTES_CONFIG, "-1",
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);

    /** A topic whose settings this user may not see, or that is too new to show, is taken to be safe. */
    public static TopicSafety of(Cluster cluster, Admin admin, Collection<String> topics) {
        TopicSafety found = new TopicSafety(new TreeSet<>(), new TreeSet<>());
        List<ConfigResource> resources = topics.stream()
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        admin.describeConfigs(resources).values().forEach((topic, answer) -> {
            try {
                Config config = cluster.await(answer);
                if (value(config, TopicConfig.CLEANUP_POLICY_CONFIG).contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
                    found.compacted.add(topic.name());
                } else if (isLimit(value(config, TopicConfig.RETENTION_MS_CONFIG))
                        || isLimit(value(config, TopicConfig.RETENTION_BYTES_CONFIG))) {
                    found.expiring.add(topic.name());
                }
            } catch (GridException e) {
                // Only an answer from Kafka has a cause; silence has none.
                if (e.getCause() == null) {
                    throw e;
                }
            }
        });
        return found;
    }

    /** A sentence for each kind of fault, with its remedy. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!compacted.isEmpty()) {
            warnings.add(
                    "Kafka compacts " + String.join(", ", compacted) + ", which destroys plans and jobs. " + remedy());
        }
        if (!expiring.isEmpty()) {
            warnings.add("Kafka deletes old records of " + String.join(", ", expiring)
                    + ", so results and queued jobs can be lost. " + remedy());
        }
        return warnings;
    }

    private static String remedy() {
        return "For each, run: kafka-configs.sh --bootstrap-server HOST:PORT --alter --topic TOPIC --add-config "
                + new TreeMap<>(SAFE_SETTINGS)
                        .entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
    }

    private static String value(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null || entry.value() == null ? "" : entry.value();
    }

    /** A negative value means none, and some clusters write none as the largest long. */
    private static boolean isLimit(String value) {
        return value.matches("\\d{1,18}");
    }
}
