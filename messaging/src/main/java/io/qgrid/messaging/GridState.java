package io.qgrid.messaging;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;

/**
 * What Kafka says of a grid at one moment.
 *
 * @param formats see {@link Replicas#formats}
 * @param queued see {@link Offsets#queued}
 */
public record GridState(SortedMap<String, List<Integer>> formats, Map<String, Long> queued, TopicSafety topics) {
    public static GridState read(Cluster cluster, Admin admin) {
        Set<String> existing = cluster.await(admin.listTopics().names());
        List<String> solvers = existing.stream()
                .flatMap(topic -> Topics.solverOf(topic).stream())
                .toList();
        return new GridState(
                Replicas.formats(cluster, admin),
                new Offsets(cluster, admin).queued(solvers),
                TopicSafety.of(
                        cluster,
                        admin,
                        Topics.usedBy(solvers).stream()
                                .filter(existing::contains)
                                .toList()));
    }

    /** Live replicas by service. */
    public SortedMap<String, Integer> replicas() {
        SortedMap<String, Integer> live = new TreeMap<>();
        formats.forEach((service, members) -> live.put(service, members.size()));
        return live;
    }
}
