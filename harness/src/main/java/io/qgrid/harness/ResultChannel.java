package io.qgrid.harness;

import io.qgrid.messaging.Cluster;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends results and dead letters until Kafka has them, and knows when it does not take them. */
@Singleton
public class ResultChannel {
    static final String NAME = "results";

    private static final Logger LOG = Logger.getLogger(ResultChannel.class);
    private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);
    private static final long RETRY_SECONDS = 2;

    private final Cluster cluster;
    private final Emitter<ProducerRecord<String, byte[]>> output;
    private final AtomicLong offered = new AtomicLong();
    private final AtomicLong delivered = new AtomicLong();
    private volatile @Nullable String problem;

    ResultChannel(
            Cluster cluster,
            @Channel(NAME) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    Emitter<ProducerRecord<String, byte[]>> output) {
        this.cluster = cluster;
        this.output = output;
    }

    /**
     * Runs {@code then} once Kafka has the record or its substitute.
     *
     * @param substitute makes a small record, from Kafka's reason, where Kafka will never take this one
     */
    void send(
            ProducerRecord<String, byte[]> record,
            Function<String, ProducerRecord<String, byte[]>> substitute,
            Runnable then) {
        offered.incrementAndGet();
        attempt(record, substitute, then);
    }

    long delivered() {
        return delivered.get();
    }

    boolean isWaiting() {
        return offered.get() > delivered.get();
    }

    /** Why the last attempt failed, unless one has succeeded since. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void attempt(
            ProducerRecord<String, byte[]> record,
            @Nullable Function<String, ProducerRecord<String, byte[]>> substitute,
            Runnable then) {
        output.send(Message.of(
                record,
                () -> {
                    problem = null;
                    delivered.incrementAndGet();
                    then.run();
                    return DONE;
                },
                failure -> {
                    String reason = String.valueOf(cluster.failure(failure).getMessage());
                    if (substitute != null && blamesRecord(failure)) {
                        later(0, () -> attempt(substitute.apply(reason), null, then));
                    } else {
                        report("cannot write to " + record.topic() + ": " + reason);
                        later(RETRY_SECONDS, () -> attempt(copyOf(record), substitute, then));
                    }
                    return DONE;
                }));
    }

    private void report(String cause) {
        if (problem == null) {
            LOG.error(cause + "; trying again");
        }
        problem = cause;
    }

    /** A producer makes the headers of a record that it was given read-only. */
    private static ProducerRecord<String, byte[]> copyOf(ProducerRecord<String, byte[]> record) {
        return new ProducerRecord<>(
                record.topic(),
                null,
                record.key(),
                record.value(),
                List.of(record.headers().toArray()));
    }

    /** Only size is a fault of the record. A topic that refuses timestamps or keys would refuse the substitute too. */
    private static boolean blamesRecord(Throwable failure) {
        return failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException;
    }

    private static void later(long seconds, Runnable work) {
        CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(work);
    }
}
