package io.qgrid.messaging;

import io.qgrid.avro.CrashMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What the control topic says: submissions, cancellations and crashes. Order and repeats do not matter. Thread-safe. */
public final class Control {
    private record SubmissionStep(String experimentId, SubmissionEvent event) {}

    private record CrashedJob(String experimentId, String jobId) {}

    private final Map<SubmissionStep, Integer> submissions = new ConcurrentHashMap<>();
    private final Map<CrashedJob, Integer> crashes = new ConcurrentHashMap<>();

    private volatile int removed;

    /** The topic as it stands. */
    public static Control read(Cluster cluster) {
        Control control = new Control();
        try (Feed feed = new Feed(cluster, List.of(Topics.CONTROL), Map.of())) {
            feed.catchUp(control::accept);
            control.removed = Math.toIntExact(feed.removed());
        }
        return control;
    }

    public void accept(ConsumerRecord<String, byte[]> record) {
        try {
            accept(Wire.decode(record.value(), SpecificRecord.class));
        } catch (Wire.UndecodableException e) {
            // The aggregator reads this topic too, and sends the record to the dead-letter topic.
        }
    }

    public void accept(SpecificRecord message) {
        if (message instanceof SubmissionMessage step) {
            submissions.merge(
                    new SubmissionStep(step.getExperimentId(), step.getEvent()), step.getSubmission(), Math::max);
        } else if (message instanceof CrashMessage crash) {
            crashes.merge(new CrashedJob(crash.getExperimentId(), crash.getJobId()), crash.getCrashes(), Math::max);
        }
    }

    /** The last submission that got as far as this event, or 0. */
    public int last(String experimentId, SubmissionEvent event) {
        return submissions.getOrDefault(new SubmissionStep(experimentId, event), 0);
    }

    /**
     * No submission of the experiment has had a higher number. Where Kafka has removed records, a running solver still
     * remembers them, so their numbers must not come again; none exceeded the count of records up to its own.
     */
    public int highestNumber(String experimentId) {
        return Math.max(
                removed,
                Math.max(last(experimentId, SubmissionEvent.STARTED), last(experimentId, SubmissionEvent.CANCELLED)));
    }

    public boolean isCancelled(String experimentId, int submission) {
        return submission <= last(experimentId, SubmissionEvent.CANCELLED);
    }

    public int crashes(String experimentId, String jobId) {
        return crashes.getOrDefault(new CrashedJob(experimentId, jobId), 0);
    }
}
