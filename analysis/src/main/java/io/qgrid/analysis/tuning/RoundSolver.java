package io.qgrid.analysis.tuning;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.job.Job;
import java.util.List;

/** Solves a tuning's jobs, in this process or on a grid. */
public interface RoundSolver {
    /**
     * Returns the results of the jobs from position {@code first} on, in their order. A job that an interrupted tuning
     * with the same id has solved is not solved again.
     *
     * @param announcement of the experiment as it stands with this round
     * @param jobs all so far, by position
     */
    List<ResultMessage> solve(ExperimentMessage announcement, List<Job> jobs, int first);
}
