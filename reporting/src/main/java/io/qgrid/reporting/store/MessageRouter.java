package io.qgrid.reporting.store;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Control;
import io.qgrid.reporting.checking.Soundness;
import io.qgrid.reporting.database.Database;
import io.qgrid.reporting.database.RowBatch;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.database.StoredMessages;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.progress.ProgressCounter;
import io.qgrid.solver.Status;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;

/** Passes each message to the writer of its experiment. */
final class MessageRouter {
    private static final String KINDS = """
            SELECT experiment, solver, settings, variant, items::BIGINT * greatest(1, constraints) AS size, %s
            FROM %s JOIN setups USING (experiment, setup) JOIN instances USING (experiment, instance)
            GROUP BY ALL""";
    private static final String TOTALS =
            "count(*), count(*) FILTER (status = 'failed'), count(*) FILTER (status = 'skipped'), sum(seconds)";
    private static final String CANCELLED = Status.CANCELLED.label();
    /** How many ended experiments keep their plan in memory for late duplicates. Others load it again on demand. */
    private static final int IDLE_PLANS = 2;

    private final Database database;
    private final RowBatch batch;
    private final Control control = new Control();
    private final Map<String, ProgressCounter> counters = new HashMap<>();
    private final Map<String, ExperimentWriter> writers = new HashMap<>();
    /** Experiments that are not running and whose plan is in memory, the least recently changed first. */
    private final List<String> idle = new ArrayList<>();

    private final Map<String, Long> startMillis = new HashMap<>();
    private final Set<String> touched = new HashSet<>();

    MessageRouter(Database database, RowBatch batch) {
        this.database = database;
        this.batch = batch;
        try (Session session = database.session()) {
            load(session);
        }
        touched.addAll(counters.keySet());
    }

    /**
     * Returns whether the message was new. Throws InputException, and stores nothing, where it does not fit.
     *
     * @param epochMillis when it was written
     */
    boolean add(SpecificRecord message, byte[] original, long epochMillis) {
        if (message instanceof ResultMessage result) {
            Soundness.require(!result.getStatus().equals(CANCELLED), "a cancelled job must have no result");
            return writer(result.getExperimentId()).add(result, original, epochMillis);
        } else if (message instanceof PlanMessage jobs) {
            return writer(jobs.getExperimentId()).add(jobs);
        } else if (message instanceof InstanceMessage instance) {
            return writer(instance.getExperimentId()).add(instance, original);
        } else if (message instanceof ExperimentMessage announcement) {
            return add(announcement, original, epochMillis);
        } else if (message instanceof SubmissionMessage step) {
            add(step, epochMillis);
            return true;
        }
        return false;
    }

    boolean isPlanned(ResultMessage result) {
        String id = result.getExperimentId();
        return counters.containsKey(id) && writer(id).isPlanned(result.getPosition());
    }

    /** Call after a commit. Returns the experiments that may have changed, and drops the plans of idle ones. */
    List<Experiment> takeChanged() {
        List<Experiment> changed = new ArrayList<>();
        for (String id : touched) {
            ProgressCounter counter = counters.get(id);
            if (counter != null) {
                Experiment experiment = counter.snapshot(control);
                changed.add(experiment);
                idle.remove(id);
                if (!experiment.state().equals(Progress.RUNNING) && writers.containsKey(id)) {
                    idle.add(id);
                }
            }
        }
        touched.clear();
        while (idle.size() > IDLE_PLANS) {
            writers.remove(idle.remove(0));
        }
        return changed;
    }

    private boolean add(ExperimentMessage announcement, byte[] original, long epochMillis) {
        String id = announcement.getExperimentId();
        ProgressCounter counter = counters.get(id);
        if (counter == null) {
            counter = new ProgressCounter(counters.size(), announcement, startMillis.getOrDefault(id, epochMillis));
            counters.put(id, counter);
            writers.put(id, new ExperimentWriter(counter, batch));
        } else if (!counter.extend(announcement)) {
            return false;
        }
        touched.add(id);
        batch.row("experiments")
                .set("experiment", counter.number())
                .set("original", original)
                .add();
        return true;
    }

    private void add(SubmissionMessage step, long epochMillis) {
        String id = step.getExperimentId();
        if (step.getEvent() == SubmissionEvent.STARTED && step.getSubmission() > control.last(id, step.getEvent())) {
            startMillis.put(id, epochMillis);
            ProgressCounter counter = counters.get(id);
            if (counter != null) {
                counter.restart(epochMillis);
            }
        }
        control.accept(step);
        touched.add(id);
        batch.row("submissions")
                .set("experiment_id", id)
                .set("submission", step.getSubmission())
                .set("event", step.getEvent().name())
                .set("epoch_millis", step.getEpochMillis())
                .add();
    }

    private ExperimentWriter writer(String id) {
        ProgressCounter counter = counters.get(id);
        if (counter == null) {
            throw new InputException("no experiment " + InputException.quote(id) + " was announced");
        }
        touched.add(id);
        return writers.computeIfAbsent(id, key -> {
            ExperimentWriter writer = new ExperimentWriter(counter, batch);
            try (Session session = database.session()) {
                writer.load(session);
            }
            return writer;
        });
    }

    private void load(Session session) {
        List<ProgressCounter> numbered = new ArrayList<>();
        long now = System.currentTimeMillis();
        session.each("SELECT original FROM " + StoredMessages.ANNOUNCEMENTS + " ORDER BY experiment", row -> {
            ExperimentMessage announcement = StoredMessages.decode(row.getBytes(1), ExperimentMessage.class);
            ProgressCounter counter = new ProgressCounter(numbered.size(), announcement, now);
            numbered.add(counter);
            counters.put(announcement.getExperimentId(), counter);
        });
        session.each("FROM submissions", row -> {
            SubmissionEvent event = SubmissionEvent.valueOf(row.getString(3));
            control.accept(new SubmissionMessage(row.getString(1), row.getInt(2), event, row.getLong(4)));
        });
        if (numbered.isEmpty()) {
            return;
        }
        session.each(
                KINDS.formatted("count(*)", "jobs"),
                row -> numbered.get(row.getInt(1)).planned(kind(row), row.getLong(6)));
        session.each(
                KINDS.formatted(TOTALS, "results"),
                row -> numbered.get(row.getInt(1))
                        .finished(kind(row), row.getLong(6), row.getLong(7), row.getLong(8), row.getDouble(9)));
    }

    private static ProgressCounter.JobKind kind(ResultSet row) throws SQLException {
        return new ProgressCounter.JobKind(row.getString(2), row.getString(3), row.getString(4), row.getLong(5));
    }
}
