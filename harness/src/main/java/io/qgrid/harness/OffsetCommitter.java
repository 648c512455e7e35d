package io.qgrid.harness;

import io.qgrid.messaging.Pause;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * The connector's commit strategy. It tries a failed commit again, which the connector's own throttled strategy does
 * only when the partition gets a further job; until then the lag would stay, and keep idle replicas running.
 */
final class OffsetCommitter implements KafkaCommitHandler {
    private static final Logger LOG = Logger.getLogger(OffsetCommitter.class);
    private static final Duration PERIOD = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** A few failures are normal during a rebalance. */
    private static final int FAILURES_WORTH_A_WARNING = 20;

    @Singleton
    @Identifier("until-confirmed")
    static class CommitStrategy implements KafkaCommitHandler.Factory {
        private final CommitPoints points = new CommitPoints();

        @Override
        public KafkaCommitHandler create(
                KafkaConnectorIncomingConfiguration config,
                Vertx vertx,
                KafkaConsumer<?, ?> consumer,
                BiConsumer<Throwable, Boolean> reportFailure) {
            OffsetCommitter committer = new OffsetCommitter(points, consumer);
            Thread thread = new Thread(committer::run, "qgrid-commit");
            thread.setDaemon(true);
            thread.start();
            return committer;
        }

        /** False once the record's partition has moved to another replica. */
        boolean owns(IncomingKafkaRecordMetadata<?, ?> record) {
            return points.owns(
                    new TopicPartition(record.getTopic(), record.getPartition()),
                    record.getConsumerGroupGenerationId());
        }
    }

    private final CommitPoints points;
    private final KafkaConsumer<?, ?> consumer;
    private volatile boolean terminated;
    private int failures;

    private OffsetCommitter(CommitPoints points, KafkaConsumer<?, ?> consumer) {
        this.points = points;
        this.consumer = consumer;
    }

    @Override
    public void partitionsAssigned(Collection<TopicPartition> partitions) {
        points.assign(partitions, consumer.unwrap().groupMetadata().generationId());
    }

    /** If this commit fails, the partitions' next holder solves a few jobs again, and commits them. */
    @Override
    public void partitionsRevoked(Collection<TopicPartition> partitions) {
        commit(consumer.unwrap());
        points.revoke(partitions);
    }

    @Override
    public <K, V> Uni<IncomingKafkaRecord<K, V>> received(IncomingKafkaRecord<K, V> record) {
        points.receive(partitionOf(record), record.getOffset(), record.getConsumerGroupGenerationId());
        return Uni.createFrom().item(record);
    }

    @Override
    public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
        points.finish(partitionOf(record), record.getOffset());
        return Uni.createFrom().voidItem();
    }

    @Override
    public void terminate(boolean graceful) {
        terminated = true;
        commitOnPollingThread();
    }

    private void run() {
        while (Pause.of(PERIOD) && !terminated) {
            commitOnPollingThread();
        }
    }

    private void commitOnPollingThread() {
        if (!points.due().isEmpty()) {
            try {
                consumer.runOnPollingThread(this::commit).await().atMost(PATIENCE.multipliedBy(2));
            } catch (RuntimeException e) {
                LOG.debug("the consumer is busy or closed, so its offsets stay due", e);
            }
        }
    }

    private void commit(Consumer<?, ?> client) {
        Map<TopicPartition, Long> due = points.due();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        due.forEach((partition, next) -> offsets.put(partition, new OffsetAndMetadata(next)));
        try {
            client.commitSync(offsets, PATIENCE);
            points.confirm(due);
            failures = 0;
        } catch (KafkaException e) {
            if (++failures == FAILURES_WORTH_A_WARNING) {
                LOG.warn("Kafka does not take this replica's offsets; trying again: " + e.getMessage());
            }
        }
    }

    private static TopicPartition partitionOf(IncomingKafkaRecord<?, ?> record) {
        return new TopicPartition(record.getTopic(), record.getPartition());
    }
}
