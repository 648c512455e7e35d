package io.qgrid.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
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

    /** The topics that every experiment uses. */
    public static final List<String> SHARED = List.of(EXPERIMENTS, CONTROL, RESULTS, DEAD_LETTERS);

    /** Limits on a message to ask for, in turn, where a cluster's policy refuses the larger. Then comes its default. */
    private static final List<Integer> MESSAGE_LIMITS = List.of(Wire.MAX_BYTES, 8 << 20);

    private Topics() {}

    public static String jobs(String solver) {
        return JOBS_PREFIX + solver;
    }

    public static String group(String service) {
        return GROUP_PREFIX + service;
    }

    /** The solver whose jobs a topic holds, if it holds any. */
    public static Optional<String> solverOf(String topic) {
        return topic.startsWith(JOBS_PREFIX) ? Optional.of(topic.substring(JOBS_PREFIX.length())) : Optional.empty();
    }

    /** The shared topics and these solvers' job topics. */
    public static List<String> usedBy(Collection<String> solvers) {
        return Stream.concat(SHARED.stream(), solvers.stream().map(Topics::jobs))
                .toList();
    }

    /** Creates what is missing of {@link #usedBy}. Existing topics stay as they are. */
    public static void ensure(Cluster cluster, Collection<String> solvers) {
        Admin admin = cluster.admin();
        try {
            List<String> missing = new ArrayList<>(usedBy(solvers));
            missing.removeAll(cluster.await(admin.listTopics().names()));
            create(cluster, admin, missing, 0);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static void create(Cluster cluster, Admin admin, List<String> names, int refusals) {
        Map<String, String> settings = new HashMap<>(TopicSafety.SAFE_SETTINGS);
        boolean asksForLimit = refusals < MESSAGE_LIMITS.size();
        if (asksForLimit) {
            settings.put(
                    TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                    MESSAGE_LIMITS.get(refusals).toString());
        }
        List<NewTopic> topics = names.stream()
                .map(name -> new NewTopic(
                                name, Optional.of(SHARED.contains(name) ? 1 : JOB_PARTITIONS), Optional.empty())
                        .configs(settings))
                .toList();
        List<String> refused = new ArrayList<>();
        admin.createTopics(topics).values().forEach((name, creation) -> {
            try {
                cluster.await(creation);
            } catch (GridException e) {
                Throwable cause = e.getCause();
                if (asksForLimit
                        && (cause instanceof PolicyViolationException
                                || cause instanceof InvalidConfigurationException)) {
                    refused.add(name);
                } else if (!(cause instanceof TopicExistsException)) {
                    throw e;
                }
            }
        });
        if (!refused.isEmpty()) {
            create(cluster, admin, refused, refusals + 1);
        }
    }
}
