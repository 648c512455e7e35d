package io.qgrid.reporting.statistics;

import io.qgrid.reporting.database.Resources;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.solver.Status;

/** Gives a session the SQL macros that define every statistic, and selects the experiment that they read. */
final class Definitions {
    private static final String JOBS = sql("jobs");
    private static final String REPEATS = sql("repeats");
    private static final String GROUPS = sql("intervals")
            + sql("cells")
            + sql("comparisons")
            + sql("best-multipliers")
            + sql("overviews")
            + sql("tuning");

    private Definitions() {}

    static void selectExperiment(Session session, Experiment experiment) {
        boolean cancelled = experiment.state().equals(Progress.CANCELLED);
        session.execute("SET VARIABLE experiment = " + experiment.number());
        session.execute("SET VARIABLE unfinished = ?", cancelled ? Status.CANCELLED.label() : "pending");
    }

    static void ofJobs(Session session, Experiment experiment) {
        selectExperiment(session, experiment);
        session.execute(JOBS);
    }

    /** Notes in the session whether any job repeats another, which cells by multiplier need to know. */
    static void findRepeats(Session session) {
        session.execute(REPEATS);
    }

    static void ofEverything(Session session, Experiment experiment) {
        ofJobs(session, experiment);
        session.execute(GROUPS);
    }

    private static String sql(String name) {
        return Resources.text(Definitions.class, name + ".sql");
    }
}
