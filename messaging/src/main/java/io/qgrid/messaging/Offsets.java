package io.qgrid.messaging;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka where topics begin and end, and how far the solvers have come. */
public record Offsets(Cluster cluster, Admin admin) {
    /** For each partition of these solvers' job topics, the first record that its service has not acknowledged. */
    public Map<TopicPartition, Long> firstQueued(Collection<String> solvers) {
        Map<TopicPartition, Long> first = of(solvers.stream().map(Topics::jobs).toList(), OffsetSpec.earliest());
        for (String service :
                solvers.stream().map(Replicas::serviceOf).distinct().toList()) {
            Map<TopicPartition, OffsetAndMetadata> committed = cluster.await(
                    admin.listConsumerGroupOffsets(Topics.group(service)).partitionsToOffsetAndMetadata());
            committed.forEach((partition, next) -> {
                if (next != null) {
                    first.computeIfPresent(partition, (same, start) -> Math.max(start, next.offset()));
                }
            });
        }
        return first;
    }

    /** Each solver's lag: its jobs, of all experiments, that wait or run. */
    public Map<String, Long> queued(Collection<String> solvers) {
        Map<TopicPartition, Long> first = firstQueued(solvers);
        Map<String, Long> queued = new TreeMap<>();
        of(solvers.stream().map(Topics::jobs).toList(), OffsetSpec.latest())
                .forEach((partition, end) -> queued.merge(
                        Topics.solverOf(partition.topic()).orElseThrow(),
                        Math.max(0, end - first.getOrDefault(partition, 0L)),
                        Long::sum));
        return queued;
    }

    private Map<TopicPartition, Long> of(List<String> topics, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        cluster.await(admin.describeTopics(topics).allTopicNames())
                .forEach((name, topic) -> topic.partitions()
                        .forEach(info -> wanted.put(new TopicPartition(name, info.partition()), which)));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        cluster.await(admin.listOffsets(wanted).all())
                .forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }
}
