package io.qgrid.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads whole topics, outside any consumer group. For one thread. */
public final class Feed implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final KafkaConsumer<String, byte[]> consumer;
    private final List<TopicPartition> partitions = new ArrayList<>();

    /** Starts each partition at its given offset, or else at its beginning. The topics must have been created. */
    public Feed(Cluster cluster, List<String> topics, Map<TopicPartition, Long> offsets) {
        this.cluster = cluster;
        consumer = cluster.consumer();
        try {
            topics.forEach(this::addPartitionsOf);
        } catch (RuntimeException e) {
            close();
            throw e instanceof GridException ? e : cluster.failure(e);
        }
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        offsets.forEach((partition, offset) -> {
            if (partitions.contains(partition)) {
                consumer.seek(partition, offset);
            }
        });
    }

    /** Leaves out all that was written before this call. */
    public void skipToEnd() {
        try {
            consumer.endOffsets(partitions, PATIENCE).forEach(consumer::seek);
        } catch (TimeoutException e) {
            throw cluster.failure(e);
        }
    }

    /** What has arrived, after waiting at most this long for something. It outlasts a broker's absence. */
    public ConsumerRecords<String, byte[]> poll(Duration wait) {
        return consumer.poll(wait);
    }

    /** Hands over everything that was written before this call, and perhaps more. */
    public void catchUp(Consumer<ConsumerRecord<String, byte[]>> reader) {
        try {
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
            long lastProgress = System.nanoTime();
            while (ends.entrySet().stream()
                    .anyMatch(end -> consumer.position(end.getKey(), PATIENCE) < end.getValue())) {
                ConsumerRecords<String, byte[]> records = poll(Duration.ofMillis(100));
                records.forEach(reader);
                if (!records.isEmpty()) {
                    lastProgress = System.nanoTime();
                } else if (System.nanoTime() - lastProgress > PATIENCE.toNanos()) {
                    throw new TimeoutException();
                }
            }
        } catch (TimeoutException e) {
            throw cluster.failure(e);
        }
    }

    /** How many records Kafka has removed from the start of these topics. */
    long removed() {
        try {
            return consumer.beginningOffsets(partitions, PATIENCE).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        } catch (TimeoutException e) {
            throw cluster.failure(e);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** A topic that was just created takes a moment to show in a broker's metadata. */
    private void addPartitionsOf(String topic) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        int before = partitions.size();
        while (true) {
            consumer.partitionsFor(topic, PATIENCE)
                    .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
            if (partitions.size() > before) {
                return;
            }
            if (System.nanoTime() > deadline || !Pause.of(Duration.ofMillis(50))) {
                throw new GridException("Kafka at " + cluster.servers() + " has no topic " + topic);
            }
        }
    }
}
