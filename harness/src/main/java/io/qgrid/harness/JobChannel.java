package io.qgrid.harness;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.Results;
import io.qgrid.messaging.Wire;
import io.qgrid.solver.Status;
import io.quarkus.runtime.Quarkus;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Jobs in, results out. A job is acknowledged only once Kafka has its result, so delivery is at least once. */
@Singleton
public class JobChannel {
    static final String NAME = "jobs";

    private static final Logger LOG = Logger.getLogger(JobChannel.class);
    private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

    private final Worker worker;
    private final OffsetCommitter.CommitStrategy commits;
    private final PollBrake brake;
    private final ResultChannel results;
    private final NewerJobs newerJobs;
    private final MeterRegistry metrics;
    private final int cores;
    private final Slots slots;
    private final AtomicLong received = new AtomicLong();

    JobChannel(
            Lifecycle lifecycle,
            @Identifier("until-confirmed") OffsetCommitter.CommitStrategy commits,
            PollBrake brake,
            ResultChannel results,
            NewerJobs newerJobs,
            MeterRegistry metrics,
            @ConfigProperty(name = "qgrid.threads") Optional<Integer> threads) {
        this.worker = lifecycle.worker();
        this.commits = commits;
        this.brake = brake;
        this.results = results;
        this.newerJobs = newerJobs;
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
        @SuppressWarnings("unchecked") // The channel's deserializer gives bytes.
        IncomingKafkaRecordMetadata<?, byte[]> source =
                message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        ConsumerRecord<?, byte[]> record = source.getRecord();
        if (!commits.owns(source)) {
            return DONE;
        }
        try {
            JobMessage job = Wire.read(record, JobMessage.class);
            return slots.offer(worker.isSuspect(job), () -> {
                try {
                    if (commits.owns(source)) {
                        work(job, message);
                    }
                } catch (RuntimeException | Error e) {
                    giveUp(e);
                }
            });
        } catch (Wire.NewerFormatException e) {
            newerJobs.hold(record, e);
        } catch (Wire.UndecodableException e) {
            reject(record, String.valueOf(e.getMessage()), message);
        }
        return DONE;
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
            acknowledge(message);
            return;
        }
        ResultMessage result = ended.get();
        JobData data = job.getJob();
        String experimentId = job.getExperimentId();
        metrics.timer("qgrid.jobs", "solver", data.getSolver(), "status", result.getStatus())
                .record((long) (result.getSeconds() * 1e9), TimeUnit.NANOSECONDS);
        results.send(
                Results.record(result),
                reason -> Results.record(
                        Results.without(experimentId, data, Status.FAILED, "its result could not be sent: " + reason)),
                () -> acknowledge(message));
    }

    private void reject(ConsumerRecord<?, byte[]> record, String cause, Message<byte[]> message) {
        LOG.warnf("%s-%d at offset %d: %s", record.topic(), record.partition(), record.offset(), cause);
        metrics.counter("qgrid.dead.letters").increment();
        DeadLetterMessage letter = DeadLetters.damaged(record, cause);
        results.send(
                DeadLetters.record(letter),
                reason -> {
                    letter.setPayload(ByteBuffer.allocate(0));
                    return DeadLetters.record(letter);
                },
                () -> acknowledge(message));
    }

    private static void acknowledge(Message<byte[]> message) {
        var unused = message.ack();
    }

    /** A job that is neither answered nor acknowledged would hold its partition's offset back until a restart. */
    private void giveUp(Throwable cause) {
        if (!worker.isStopping()) {
            LOG.error("cannot answer a job, so the service stops and hands its jobs back", cause);
            Quarkus.asyncExit(1);
        }
    }
}
