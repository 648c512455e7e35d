package io.qgrid.harness;

import io.qgrid.avro.JobData;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.job.Result;
import io.qgrid.messaging.Control;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Results;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Decides what becomes of each job: solved, dropped because it is cancelled, or failed because it kills processes. */
final class Worker {
    /** A job that was running at this many deaths fails. After the first it runs alone, so the rest are its own. */
    static final int MAX_CRASHES = 3;

    private final Service service;
    private final Control control;
    private final CrashJournal journal;
    private final Map<Cancellation, JobMessage> running = new ConcurrentHashMap<>();
    private volatile boolean stopping;

    Worker(Service service, Control control, CrashJournal journal) {
        this.service = service;
        this.control = control;
        this.journal = journal;
    }

    boolean isSuspect(JobMessage message) {
        return crashes(message) > 0;
    }

    /** Empty when the job was cancelled, or the service is stopping. */
    Optional<ResultMessage> work(JobMessage message, int spareThreads) {
        Cancellation cancellation = new Cancellation();
        running.put(cancellation, message);
        try {
            if (isUnwanted(message)) {
                return Optional.empty();
            }
            ResultMessage result = solve(message, spareThreads, cancellation);
            return cancellation.isRequested() ? Optional.empty() : Optional.of(result);
        } finally {
            running.remove(cancellation);
        }
    }

    /** To be called when the control topic has news. */
    void interruptUnwanted() {
        running.forEach((cancellation, message) -> {
            if (isUnwanted(message)) {
                cancellation.request();
            }
        });
    }

    void stop() {
        stopping = true;
        interruptUnwanted();
    }

    boolean isStopping() {
        return stopping;
    }

    int running() {
        return running.size();
    }

    private ResultMessage solve(JobMessage message, int spareThreads, Cancellation cancellation) {
        String experimentId = message.getExperimentId();
        JobData data = message.getJob();
        if (crashes(message) >= MAX_CRASHES) {
            return Results.without(
                    experimentId,
                    data,
                    Status.FAILED,
                    "the " + service.name() + " service died " + MAX_CRASHES
                            + " times while it ran this job; it may need more memory than the service has");
        }
        int slot = journal.begin(new CrashJournal.Entry(experimentId, data.getId()));
        try {
            Solver solver = service.solver(data.getSolver());
            Job job = Jobs.fromData(data, Instances.fromData(message.getInstance()), solver.spec());
            Result result = JobRunner.run(solver, job, spareThreads, cancellation);
            return Results.toMessage(experimentId, data, job.instance(), result);
        } catch (RuntimeException | OutOfMemoryError e) {
            String cause = e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString();
            return Results.without(experimentId, data, Status.FAILED, cause);
        } finally {
            journal.end(slot);
        }
    }

    private boolean isUnwanted(JobMessage message) {
        return stopping || control.isCancelled(message.getExperimentId(), message.getSubmission());
    }

    private int crashes(JobMessage message) {
        return control.crashes(message.getExperimentId(), message.getJob().getId());
    }
}
