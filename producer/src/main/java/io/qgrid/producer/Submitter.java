package io.qgrid.producer;

import io.qgrid.avro.InstanceData;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ModelData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Control;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Results;
import io.qgrid.messaging.TopicSafety;
import io.qgrid.messaging.Topics;
import io.qgrid.problem.Instance;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Puts experiments on the grid and takes them off. Submitting is safe to repeat at any point: it sends only jobs that
 * have no result and are not queued already.
 */
public final class Submitter {
    /**
     * What a call to submit did.
     *
     * @param number the submission that now stands for the experiment
     * @param sent how many jobs it sent
     * @param warnings about topics that may lose records
     */
    public record Submission(int number, int sent, List<String> warnings) {}

    private static final int JOBS_PER_PLAN_MESSAGE = 1000;

    private final Cluster cluster;

    public Submitter(Cluster cluster) {
        this.cluster = cluster;
    }

    public Submission submit(Plan plan) {
        return submit(plan, false);
    }

    /**
     * Replaces the queued jobs with those that have no result. After a whole grid has stopped, its queues still hold
     * jobs that were solved and not yet committed; this way they are not solved again.
     */
    public Submission resume(Plan plan) {
        return submit(plan, true);
    }

    /** False if the experiment was never submitted. */
    public boolean cancel(String experimentId) {
        Topics.ensure(cluster, List.of());
        int last = Control.read(cluster).highestNumber(experimentId);
        if (last > 0) {
            try (Outbox outbox = new Outbox(cluster)) {
                record(outbox, experimentId, last, SubmissionEvent.CANCELLED);
            }
        }
        return last > 0;
    }

    /** Sends again the jobs of a submission that are neither finished nor queued, unless it is cancelled. Returns how many. */
    public int resendLost(Plan plan, int submission) {
        if (Control.read(cluster).isCancelled(plan.id(), submission)) {
            return 0;
        }
        TopicAudit audit = new TopicAudit(cluster, plan);
        try (Outbox outbox = new Outbox(cluster)) {
            if (!audit.isAnnounced()) {
                announce(outbox, plan, 0);
            }
            return sendJobs(outbox, plan, submission, audit.finishedOrQueued(submission));
        }
    }

    private Submission submit(Plan plan, boolean replaceQueued) {
        TopicSafety topics = prepareTopics(plan.jobCounts().keySet());
        Control control = Control.read(cluster);
        int last = control.last(plan.id(), SubmissionEvent.STARTED);
        boolean sentInFull = last > 0 && control.last(plan.id(), SubmissionEvent.SENT) == last;
        if (!replaceQueued && sentInFull && !control.isCancelled(plan.id(), last)) {
            return new Submission(last, resendLost(plan, last), topics.warnings());
        }
        int earlier = control.highestNumber(plan.id());
        TopicAudit audit = new TopicAudit(cluster, plan);
        try (Outbox outbox = new Outbox(cluster)) {
            int number = start(outbox, plan.id(), earlier);
            if (earlier == 0 || !audit.isAnnounced()) {
                announce(outbox, plan, 0);
            }
            int sent = sendJobs(outbox, plan, number, earlier == 0 ? new BitSet() : audit.finished());
            record(outbox, plan.id(), number, SubmissionEvent.SENT);
            return new Submission(number, sent, topics.warnings());
        }
    }

    /** Creates the topics that are missing. Throws GridException where one would destroy records. */
    TopicSafety prepareTopics(Set<String> solvers) {
        Topics.ensure(cluster, solvers);
        TopicSafety topics = cluster.ask(admin -> TopicSafety.of(cluster, admin, Topics.usedBy(solvers)));
        if (!topics.compacted().isEmpty()) {
            throw new GridException("nothing was sent. " + topics.warnings().get(0));
        }
        return topics;
    }

    /** Starts the submission after {@code earlier}, cancels that one unless it is 0, and returns the new number. */
    static int start(Outbox outbox, String experimentId, int earlier) {
        record(outbox, experimentId, earlier + 1, SubmissionEvent.STARTED);
        if (earlier > 0) {
            record(outbox, experimentId, earlier, SubmissionEvent.CANCELLED);
        }
        return earlier + 1;
    }

    private static void record(Outbox outbox, String experimentId, int submission, SubmissionEvent event) {
        outbox.flush();
        outbox.send(
                Topics.CONTROL,
                experimentId,
                new SubmissionMessage(experimentId, submission, event, System.currentTimeMillis()));
        outbox.flush();
    }

    /** Announces the plan from position {@code first} on. Its instances go with position 0. */
    static void announce(Outbox outbox, Plan plan, int first) {
        String id = plan.id();
        outbox.send(Topics.EXPERIMENTS, id, plan.announcement());
        for (Instance instance : first == 0 ? plan.instances() : List.<Instance>of()) {
            outbox.send(Topics.EXPERIMENTS, id, new InstanceMessage(id, instance.id(), Instances.toData(instance)));
        }
        List<JobData> batch = new ArrayList<>();
        int size = plan.size();
        plan.forEach((job, position) -> {
            if (position < first) {
                return;
            }
            batch.add(Jobs.toData(job, position));
            if (batch.size() == JOBS_PER_PLAN_MESSAGE || position == size - 1) {
                outbox.send(Topics.EXPERIMENTS, id, new PlanMessage(id, batch));
                batch.clear();
            }
        });
        outbox.flush();
    }

    /** Sends all jobs but those at the given positions, and returns how many that was. */
    static int sendJobs(Outbox outbox, Plan plan, int submission, BitSet leftOut) {
        Set<String> external = plan.solvers().stream()
                .filter(SolverSpec::isExternal)
                .map(SolverSpec::label)
                .collect(Collectors.toSet());
        // Jobs come instance by instance, so only the current one is kept converted.
        Map<Instance, InstanceData> converted = new HashMap<>();
        plan.forEach((job, position) -> {
            if (leftOut.get(position)) {
                return;
            }
            converted.keySet().retainAll(Set.of(job.instance()));
            InstanceData instance = converted.computeIfAbsent(job.instance(), Instances::toData);
            JobData data = Jobs.toData(job, position);
            Formulation formulation = job.formulation();
            try {
                ModelData model = formulation != null && external.contains(job.solver())
                        ? Jobs.compile(job.instance(), formulation)
                        : null;
                outbox.send(new JobMessage(plan.id(), submission, data, instance, model));
            } catch (TooLargeException e) {
                outbox.send(Results.record(
                        Results.without(plan.id(), data, Status.SKIPPED, String.valueOf(e.getMessage()))));
            }
        });
        outbox.flush();
        return plan.size() - leftOut.cardinality();
    }
}
