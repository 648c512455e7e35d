package io.qgrid.reporting.progress;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far an experiment has come.
 *
 * @param state {@link #RUNNING}, {@link #FINISHED} or {@link #CANCELLED}
 * @param submission the latest one that was started, or 0
 * @param solvers by name
 * @param jobsPerSecond over about the last minute; 0 unless it is running
 * @param secondsLeft an estimate; null unless it is running and each solver with work left has answered once
 * @param tuning whether it is a search for penalties, whose jobs are planned round by round
 */
public record Progress(
        String id,
        String name,
        String state,
        int submission,
        List<SolverProgress> solvers,
        double jobsPerSecond,
        @Nullable Double secondsLeft,
        boolean tuning) {
    public static final String RUNNING = "running";

    /** Every job has a result. */
    public static final String FINISHED = "finished";

    /** The latest submission was cancelled while jobs were left. */
    public static final String CANCELLED = "cancelled";

    @JsonIgnore
    public boolean isRunning() {
        return state.equals(RUNNING);
    }

    public long total() {
        return solvers.stream().mapToLong(SolverProgress::total).sum();
    }

    /** Failed and skipped jobs included. */
    public long done() {
        return solvers.stream().mapToLong(SolverProgress::done).sum();
    }

    public long failed() {
        return solvers.stream().mapToLong(SolverProgress::failed).sum();
    }

    public long skipped() {
        return solvers.stream().mapToLong(SolverProgress::skipped).sum();
    }
}
