package io.qgrid.producer;

import io.qgrid.avro.JobData;
import io.qgrid.avro.JobMessage;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Streams messages to Kafka, and stops at the first that is refused. */
final class Outbox implements AutoCloseable {
    private final Cluster cluster;
    private final KafkaProducer<String, byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Map<String, Partitioner> partitioners = new HashMap<>();

    Outbox(Cluster cluster) {
        this.cluster = cluster;
        producer = cluster.producer();
    }

    void send(String topic, String key, SpecificRecord message) {
        send(Wire.record(topic, null, key, message));
    }

    void send(JobMessage message) {
        JobData job = message.getJob();
        String topic = Topics.jobs(job.getSolver());
        try {
            Partitioner partitioner = partitioners.computeIfAbsent(
                    topic,
                    first -> new Partitioner(producer.partitionsFor(topic).size()));
            send(Wire.record(topic, partitioner.partitionOf(job), job.getId(), message));
        } catch (KafkaException e) {
            throw cluster.failure(e);
        }
    }

    /** Returns once Kafka has everything sent so far. */
    void flush() {
        producer.flush();
        check();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    void send(ProducerRecord<String, byte[]> record) {
        check();
        var unused = producer.send(record, (written, problem) -> failure.compareAndSet(null, problem));
    }

    private void check() {
        Exception problem = failure.get();
        if (problem != null) {
            throw cluster.failure(problem);
        }
    }
}
