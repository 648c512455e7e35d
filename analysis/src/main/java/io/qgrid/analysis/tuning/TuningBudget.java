package io.qgrid.analysis.tuning;

import io.qgrid.penalty.Rule;

/** Counts a tuning's jobs and seconds, and shares what is left between the search and the check. */
final class TuningBudget {
    /** The tuned penalties and the rules beside them. */
    static final int CHECKED = 1 + Rule.BASELINES.size();

    /** Of the time, for each reference job. It runs beside the check, so half of this is set aside. */
    static final double REFERENCE_SHARE = 0.1;

    /** Fewer jobs for each checked penalty cannot show a difference, and more add little. */
    private static final int USEFUL_CHECK = 5;

    private static final int AMPLE_CHECK = 30;

    private final int jobs;
    private final double seconds;
    private int used;
    private double elapsed;

    /** Each round halves the weight of those before it, since the first jobs run before the compiler has warmed up. */
    private double recentJobs;

    private double recentSeconds;

    TuningBudget(TuningRequest request) {
        jobs = request.jobs();
        seconds = request.seconds() * (1 - REFERENCE_SHARE / 2);
    }

    void spend(int roundJobs, double roundSeconds) {
        used += roundJobs;
        elapsed += roundSeconds;
        recentJobs = recentJobs / 2 + roundJobs;
        recentSeconds = recentSeconds / 2 + roundSeconds;
    }

    int used() {
        return used;
    }

    /** Exact without a time limit, and otherwise at the pace of the last rounds. */
    int left() {
        double inTime = recentSeconds > 0 ? (seconds - elapsed) * recentJobs / recentSeconds : jobs;
        return (int) Math.max(0, Math.min(jobs - used, inTime));
    }

    /** The search gets half of all jobs even where the time is too short for a check. */
    int leftToSearch() {
        return Math.max(0, Math.max(left() - CHECKED * plannedCheck(), (left() - used) / 2));
    }

    /** For each checked penalty. There is always one, even if the time is up. */
    int checkJobs() {
        return Math.max(1, Math.min(plannedCheck(), left() / CHECKED));
    }

    /** The check gets a fifth of the jobs, and up to half of a small budget. */
    private int plannedCheck() {
        int each = (used + left()) / CHECKED;
        return Math.max(1, Math.min(AMPLE_CHECK, Math.max(each / 5, Math.min(USEFUL_CHECK, each / 2))));
    }
}
