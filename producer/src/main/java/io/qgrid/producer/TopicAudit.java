package io.qgrid.producer;

import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.Offsets;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Status;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Finds what the topics hold of an experiment. A record that cannot be read counts as absent. */
final class TopicAudit {
    private record Place(int partition, long offset) {}

    private final Cluster cluster;
    private final Plan plan;
    private final int size;

    TopicAudit(Cluster cluster, Plan plan) {
        this.cluster = cluster;
        this.plan = plan;
        size = plan.size();
    }

    /** Whether the announcement, every instance and the whole plan are there. */
    boolean isAnnounced() {
        Set<String> missing =
                plan.instances().stream().map(Instance::id).collect(Collectors.toCollection(HashSet::new));
        missing.add(plan.id());
        BitSet planned = new BitSet();
        read(List.of(Topics.EXPERIMENTS), Map.of(), SpecificRecord.class, (record, message) -> {
            if (message instanceof ExperimentMessage announcement) {
                missing.remove(announcement.getExperimentId());
            } else if (message instanceof InstanceMessage instance
                    && instance.getExperimentId().equals(plan.id())) {
                missing.remove(instance.getInstanceId());
            } else if (message instanceof PlanMessage part && missing.isEmpty()) {
                part.getJobs().stream()
                        .filter(job -> isOwn(part.getExperimentId(), job.getPosition()))
                        .forEach(job -> planned.set(job.getPosition()));
            }
        });
        return planned.cardinality() == size;
    }

    /** The positions with a result that the aggregator counts. */
    BitSet finished() {
        return finished(expectedIds());
    }

    /**
     * The positions that are finished, or whose job waits or runs under this submission. The queues' starts are taken
     * first: a job that was acknowledged by then has its result in Kafka, so none falls between the two readings.
     */
    BitSet finishedOrQueued(int submission) {
        Set<String> solvers = plan.jobCounts().keySet();
        Map<TopicPartition, Long> firstQueued = cluster.ask(admin -> new Offsets(cluster, admin).firstQueued(solvers));
        int[] expected = expectedIds();
        BitSet found = finished(expected);
        if (found.cardinality() < size) {
            read(solvers.stream().map(Topics::jobs).toList(), firstQueued, JobMessage.class, (record, message) -> {
                JobData job = message.getJob();
                if (message.getSubmission() >= submission
                        && isOwn(message.getExperimentId(), job.getPosition())
                        && expected[job.getPosition()] == Objects.hash(job.getId(), job.getInstanceId())) {
                    found.set(job.getPosition());
                }
            });
        }
        return found;
    }

    private BitSet finished(int[] expected) {
        Set<Place> rejected = new HashSet<>();
        read(List.of(Topics.DEAD_LETTERS), Map.of(), DeadLetterMessage.class, (record, letter) -> {
            // An aggregator that was only too old reads the result once it is upgraded.
            if (letter.getTopic().equals(Topics.RESULTS) && !DeadLetters.blamesNewerFormat(letter.getCause())) {
                rejected.add(new Place(letter.getPartition(), letter.getOffset()));
            }
        });
        BitSet finished = new BitSet();
        read(List.of(Topics.RESULTS), Map.of(), ResultMessage.class, (record, result) -> {
            if (isOwn(result.getExperimentId(), result.getPosition())
                    && expected[result.getPosition()] == Objects.hash(result.getJobId(), result.getInstanceId())
                    && !result.getStatus().equals(Status.CANCELLED.label())
                    && !rejected.contains(new Place(record.partition(), record.offset()))) {
                finished.set(result.getPosition());
            }
        });
        return finished;
    }

    /** By position, a hash of the job's and its instance's ids. */
    private int[] expectedIds() {
        int[] hashes = new int[size];
        plan.forEach((job, position) ->
                hashes[position] = Objects.hash(job.id(), job.instance().id()));
        return hashes;
    }

    private boolean isOwn(String experimentId, int position) {
        return experimentId.equals(plan.id()) && position >= 0 && position < size;
    }

    private <T> void read(
            List<String> topics,
            Map<TopicPartition, Long> from,
            Class<T> kind,
            BiConsumer<ConsumerRecord<String, byte[]>, T> reader) {
        try (Feed feed = new Feed(cluster, topics, from)) {
            feed.catchUp(record -> {
                try {
                    reader.accept(record, Wire.decode(record.value(), kind));
                } catch (Wire.UndecodableException e) {
                    // The service that reads this topic reports the record.
                }
            });
        }
    }
}
