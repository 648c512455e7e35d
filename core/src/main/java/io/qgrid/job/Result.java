package io.qgrid.job;

import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;

/** What became of a job. {@code seconds} is the solver's own elapsed time. */
public record Result(Attempt attempt, double seconds, double cpuSeconds) {
    /** For a job that never reached its solver. */
    public static Result without(Status status, String reason) {
        return new Result(new Attempt(Outcome.without(status, reason), null, 0), 0, 0);
    }

    public Outcome outcome() {
        return attempt.outcome();
    }
}
