package io.qgrid.harness;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.messaging.Results;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.quarkus.runtime.Quarkus;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** Jobs in, results out. A job is acknowledged only once Kafka has its result, so delivery is at least once. */
@Singleton
public class JobChannel {
    static final String NAME = "jobs";

    private static final Logger LOG = Logger.getLogger(JobChannel.class);
    private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

    private final Worker worker;
    private final Assignment assignment;
    private final PollBrake brake;
    private final Emitter<byte[]> output;
    private final MeterRegistry metrics;
    private final int cores;
    private final Slots slots;
    private final AtomicLong received = new AtomicLong();

    JobChannel(
            Lifecycle lifecycle,
            @Identifier("assignment") Assignment assignment,
            PollBrake brake,
            @Channel("results") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> output,
            MeterRegistry metrics,
            @ConfigProperty(name = "qgrid.threads") Optional<Integer> threads) {
        this.worker = lifecycle.worker();
        this.assignment = assignment;
        this.brake = brake;
        this.output = output;
        this.metrics = metrics;
        cores = threads.orElse(Runtime.getRuntime().availableProcessors());
        slots = new Slots(cores);
        Gauge.builder("qgrid.jobs.running", worker, Worker::running).register(metrics);
    }

    /** Completes when there is room for another job, long before this one ends. */
    @Incoming(NAME)
    @Acknowledgment(Acknowledgment.Strategy.MANUAL)
    CompletionStage<Void> receive(Message<byte[]> message) {
        received.incrementAndGet();
        brake.jobTaken();
        IncomingKafkaRecordMetadata<?, ?> record =
                message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        try {
            JobMessage job = Wire.decode(message.getPayload(), JobMessage.class);
            return slots.offer(worker.isSuspect(job), () -> {
                try {
                    if (assignment.holds(record.getTopic(), record.getPartition())) {
                        work(job, message);
                    }
                } catch (RuntimeException | Error e) {
                    giveUp(e);
                }
            });
        } catch (Wire.UndecodableException e) {
            LOG.warnf(
                    "%s-%d at offset %d: %s",
                    record.getTopic(), record.getPartition(), record.getOffset(), e.getMessage());
            metrics.counter("qgrid.dead.letters").increment();
            DeadLetterMessage letter = Wire.deadLetter(
                    record.getTopic(),
                    record.getPartition(),
                    record.getOffset(),
                    message.getPayload(),
                    String.valueOf(e.getMessage()));
            send(Topics.DEAD_LETTERS, record.getTopic(), letter, message);
            return DONE;
        }
    }

    long received() {
        return received.get();
    }

    boolean isBusy() {
        return slots.load() > 0;
    }

    private void work(JobMessage job, Message<byte[]> message) {
        Optional<ResultMessage> ended = worker.work(job, Math.max(1, cores / slots.load()));
        if (worker.isStopping()) {
            return;
        }
        if (ended.isEmpty()) {
            var unused = message.ack();
            return;
        }
        ResultMessage result = ended.get();
        metrics.timer("qgrid.jobs", "solver", job.getJob().getSolver(), "status", result.getStatus())
                .record((long) (result.getSeconds() * 1e9), TimeUnit.NANOSECONDS);
        send(Topics.RESULTS, Results.key(result.getExperimentId(), result.getPosition()), result, message);
    }

    private void send(String topic, String key, SpecificRecord value, Message<byte[]> cause) {
        Metadata address = Metadata.of(OutgoingKafkaRecordMetadata.<String>builder()
                .withTopic(topic)
                .withKey(key)
                .build());
        output.send(Message.of(Wire.encode(value), address, () -> cause.ack(), failure -> {
            giveUp(failure);
            return DONE;
        }));
    }

    /** A job that is neither answered nor acknowledged would hold its partition's offset back until a restart. */
    private void giveUp(Throwable cause) {
        if (!worker.isStopping()) {
            LOG.error("cannot answer a job, so the service stops and hands its jobs back", cause);
            Quarkus.asyncExit(1);
        }
    }
}
