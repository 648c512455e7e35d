package io.qgrid.messaging;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** The names of topics and consumer groups, and the topics' settings. */
public final class Topics {
    public static final String EXPERIMENTS = "qgrid.experiments";
    public static final String CONTROL = "qgrid.control";
    public static final String RESULTS = "qgrid.results";
    public static final String DEAD_LETTERS = "qgrid.dead-letters";
    public static final String JOBS_PREFIX = "qgrid.jobs.";
    public static final String GROUP_PREFIX = "qgrid.";

    /** A job topic's partitions, and so the most replicas that a solver can use. It divides evenly by 1 to 4 and 6. */
    public static final int JOB_PARTITIONS = 12;

    /** Topics are the record, so they keep everything. */
    private static final Map<String, String> SETTINGS = Map.of(
            TopicConfig.RETENTION_MS_CONFIG, "-1",
            TopicConfig.RETENTION_BYTES_CONFIG, "-1",
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Wire.MAX_BYTES));

    private Topics() {}

    public static String jobs(String solver) {
        return JOBS_PREFIX + solver;
    }

    public static String group(String service) {
        return GROUP_PREFIX + service;
    }

    /** Creates what is missing of the shared topics and these solvers' job topics. Existing ones stay as they are. */
    public static void ensure(Cluster cluster, Collection<String> solvers) {
        Map<String, Integer> wanted = new TreeMap<>(Map.of(EXPERIMENTS, 1, CONTROL, 1, RESULTS, 1, DEAD_LETTERS, 1));
        solvers.forEach(solver -> wanted.put(jobs(solver), JOB_PARTITIONS));
        Admin admin = cluster.admin();
        try {
            wanted.keySet().removeAll(cluster.await(admin.listTopics().names()));
            List<NewTopic> missing = wanted.entrySet().stream()
                    .map(topic -> new NewTopic(topic.getKey(), Optional.of(topic.getValue()), Optional.empty())
                            .configs(SETTINGS))
                    .toList();
            for (KafkaFuture<Void> creation :
                    admin.createTopics(missing).values().values()) {
                try {
                    cluster.await(creation);
                } catch (GridException e) {
                    if (!(e.getCause() instanceof TopicExistsException)) {
                        throw e;
                    }
                }
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
