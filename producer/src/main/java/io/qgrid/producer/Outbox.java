package io.qgrid.producer;

import io.qgrid.messaging.Cluster;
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
    private final Map<String, Integer> dealt = new HashMap<>();

    Outbox(Cluster cluster) {
        this.cluster = cluster;
        producer = cluster.producer();
    }

    void send(String topic, String key, SpecificRecord message) {
        send(new ProducerRecord<>(topic, key, Wire.encode(message)));
    }

    /** Deals a topic's messages to its partitions in turn, so that replicas get equal shares of every size. */
    void deal(String topic, String key, SpecificRecord message) {
        try {
            int partition = dealt.merge(topic, 1, Integer::sum)
                    % producer.partitionsFor(topic).size();
            send(new ProducerRecord<>(topic, partition, key, Wire.encode(message)));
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

    private void send(ProducerRecord<String, byte[]> record) {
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
