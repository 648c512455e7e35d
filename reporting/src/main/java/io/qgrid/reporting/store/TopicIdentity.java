package io.qgrid.reporting.store;

import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Identifies the cluster and its topics by id. Stored offsets mean nothing once a topic is deleted and made anew. */
public final class TopicIdentity {

    private TopicIdentity() {}

    /** Creates the topics where they are missing, and names the cluster and their ids. */
    public static String of(Cluster cluster) {
        Topics.ensure(cluster, List.of());
        Admin admin = cluster.admin();
        try {
            for (int tries = 1; ; tries++) {
                try {
                    return describe(cluster, admin);
                } catch (GridException e) {
                    // A topic that was just created takes a moment to show in a broker's metadata.
                    if (!isMissingTopic(e) || tries == 100 || !Pause.of(Duration.ofMillis(50))) {
                        throw e;
                    }
                }
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Whether the topics are still the ones that {@link #of} named. */
    public static boolean isCurrent(Cluster cluster, Admin admin, String topicIdentity) {
        try {
            return describe(cluster, admin).equals(topicIdentity);
        } catch (GridException e) {
            if (isMissingTopic(e)) {
                return false;
            }
            throw e;
        }
    }

    private static String describe(Cluster cluster, Admin admin) {
        Map<String, Object> ids = new TreeMap<>();
        cluster.await(admin.describeTopics(Topics.SHARED).allTopicNames())
                .forEach((name, topic) -> ids.put(name, topic.topicId()));
        return cluster.await(admin.describeCluster().clusterId()) + " " + ids;
    }

    private static boolean isMissingTopic(GridException e) {
        return e.getCause() instanceof UnknownTopicOrPartitionException;
    }
}
