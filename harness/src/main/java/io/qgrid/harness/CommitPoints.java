package io.qgrid.harness;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;

/**
 * For each partition that this replica holds, the offset up to which every job is acknowledged. Jobs end out of order,
 * so that is the first unfinished one. An offset stays due until Kafka has confirmed it. Thread-safe.
 */
final class CommitPoints {
    private static final class Partition {
        final int generation;
        final NavigableSet<Long> unfinished = new TreeSet<>();
        long next;
        long committed;

        Partition(int generation) {
            this.generation = generation;
        }

        long point() {
            return unfinished.isEmpty() ? next : unfinished.first();
        }
    }

    private final Map<TopicPartition, Partition> held = new HashMap<>();

    /** {@code generation} is the consumer group's, which counts its rebalances. */
    synchronized void assign(Collection<TopicPartition> partitions, int generation) {
        partitions.forEach(partition -> held.put(partition, new Partition(generation)));
    }

    synchronized void revoke(Collection<TopicPartition> partitions) {
        partitions.forEach(held::remove);
    }

    /**
     * Whether a record that was fetched in this generation is still this replica's to solve. One that was fetched
     * before its partition left and came back is not: it will be fetched again, after the records that precede it.
     */
    synchronized boolean owns(TopicPartition partition, int generation) {
        Partition state = held.get(partition);
        return state != null && generation >= state.generation;
    }

    synchronized void receive(TopicPartition partition, long offset, int generation) {
        Partition state = held.get(partition);
        if (state != null && owns(partition, generation)) {
            state.unfinished.add(offset);
            state.next = Math.max(state.next, offset + 1);
        }
    }

    synchronized void finish(TopicPartition partition, long offset) {
        Partition state = held.get(partition);
        if (state != null) {
            state.unfinished.remove(offset);
        }
    }

    synchronized Map<TopicPartition, Long> due() {
        Map<TopicPartition, Long> due = new HashMap<>();
        held.forEach((partition, state) -> {
            if (state.point() > state.committed) {
                due.put(partition, state.point());
            }
        });
        return due;
    }

    synchronized void confirm(Map<TopicPartition, Long> offsets) {
        held.forEach((partition, state) -> state.committed = offsets.getOrDefault(partition, state.committed));
    }
}
