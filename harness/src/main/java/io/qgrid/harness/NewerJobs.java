package io.qgrid.harness;

import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Deals with jobs of a newer format. They are never acknowledged, so they stay queued. The replica says that it must be
 * upgraded and goes on with the jobs that it can read, until a newer replica joins; then it leaves all jobs to that one.
 */
@Singleton
public class NewerJobs {
    private static final Logger LOG = Logger.getLogger(NewerJobs.class);
    private static final Duration PERIOD = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Service service;
    private final ResultChannel results;
    private final KafkaClientService clients;
    private final Set<String> reportedTopics = new HashSet<>();
    private volatile @Nullable String problem;

    NewerJobs(Cluster cluster, Service service, ResultChannel results, KafkaClientService clients) {
        this.cluster = cluster;
        this.service = service;
        this.results = results;
        this.clients = clients;
    }

    synchronized void hold(ConsumerRecord<?, byte[]> record, Wire.NewerFormatException cause) {
        DeadLetterMessage notice = DeadLetters.held(record, cause, service.name());
        if (reportedTopics.add(record.topic())) {
            LOG.errorf(
                    "%s-%d at offset %d is %s", record.topic(), record.partition(), record.offset(), notice.getCause());
            results.send(DeadLetters.record(notice), reason -> DeadLetters.record(notice), () -> {});
        }
        if (problem == null) {
            Thread thread = new Thread(this::handOver, "qgrid-hand-over");
            thread.setDaemon(true);
            thread.start();
        }
        problem = "a job is " + notice.getCause();
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void handOver() {
        while (Pause.of(PERIOD)) {
            if (newerReplicaIsLive()) {
                LOG.warn("a newer replica has joined, so this one takes no more jobs");
                clients.getConsumer(JobChannel.NAME)
                        .runOnPollingThread(NewerJobs::leaveGroup)
                        .await()
                        .indefinitely();
                return;
            }
        }
    }

    private boolean newerReplicaIsLive() {
        try {
            return cluster
                    .ask(admin -> Replicas.formats(cluster, admin))
                    .getOrDefault(service.name(), List.of())
                    .stream()
                    .anyMatch(format -> format > Wire.FORMAT);
        } catch (GridException kafkaIsAway) {
            return false;
        }
    }

    /** A consumer with nothing to read fails every poll, so this one stays at the end of the control topic, paused. */
    private static void leaveGroup(Consumer<?, ?> consumer) {
        List<TopicPartition> idle = List.of(new TopicPartition(Topics.CONTROL, 0));
        consumer.unsubscribe();
        consumer.assign(idle);
        consumer.seekToEnd(idle);
        consumer.pause(idle);
    }
}
