package io.qgrid.reporting.progress;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.TuningData;
import io.qgrid.messaging.Control;
import io.qgrid.reporting.checking.Soundness;
import io.qgrid.solver.Status;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts an experiment's jobs as they are planned and finished, and estimates the work that is left. */
public final class ProgressCounter {
    /** Jobs that cost about the same. {@code size} is items times constraints, or the items where there are none. */
    public record JobKind(String solver, String settings, String variant, long size) {}

    private static final class Count {
        long planned;
        long done;
        long failed;
        long skipped;
        double seconds;

        void add(long jobs, long failures, long skips, double time) {
            done += jobs;
            failed += failures;
            skipped += skips;
            seconds += time;
        }

        double workPerJob() {
            return seconds / done + HANDLING_SECONDS;
        }
    }

    /** About what it costs the grid to carry a job and its result, which is all that a trivial job costs. */
    private static final double HANDLING_SECONDS = 0.0005;

    private final int number;
    private final Map<String, Count> solvers = new TreeMap<>();
    private final Map<JobKind, Count> kinds = new HashMap<>();
    private ExperimentMessage announcement;
    private long total;
    private Throughput throughput;
    private long version;

    public ProgressCounter(int number, ExperimentMessage announcement, long epochMillis) {
        this.number = number;
        this.announcement = announcement;
        total = takeCounts(announcement);
        throughput = new Throughput(epochMillis);
    }

    /** Takes a tuning's announcement of a further round. Returns false, and changes nothing, for any other. */
    public boolean extend(ExperimentMessage later) {
        TuningData tuning = later.getTuning();
        if (!isSearching() || tuning == null || (tuning.getChoice() == null && totalOf(later) <= total)) {
            return false;
        }
        total = takeCounts(later);
        announcement = later;
        return true;
    }

    public int number() {
        return number;
    }

    public boolean hasRoomFor(String solver, int position) {
        return solvers.containsKey(solver) && position >= 0 && position < total;
    }

    /** Forgets the throughput so far, since the grid may have stood still. */
    public void restart(long epochMillis) {
        throughput = new Throughput(epochMillis);
    }

    public void planned(JobKind kind, long jobs) {
        kind(kind).planned += jobs;
    }

    public void finished(JobKind kind, Status status, double seconds, long epochMillis) {
        finished(kind, 1, status == Status.FAILED ? 1 : 0, status == Status.SKIPPED ? 1 : 0, seconds);
        throughput.add(epochMillis, seconds + HANDLING_SECONDS);
    }

    public void finished(JobKind kind, long jobs, long failed, long skipped, double seconds) {
        kind(kind).add(jobs, failed, skipped, seconds);
        solver(kind.solver()).add(jobs, failed, skipped, seconds);
    }

    public Experiment snapshot(Control control) {
        String id = announcement.getExperimentId();
        List<SolverProgress> shares = solvers.entrySet().stream()
                .map(entry -> {
                    Count count = entry.getValue();
                    return new SolverProgress(
                            entry.getKey(), count.planned, count.done, count.failed, count.skipped, count.seconds);
                })
                .toList();
        int submission = control.last(id, SubmissionEvent.STARTED);
        String state = Progress.RUNNING;
        if (shares.stream().mapToLong(SolverProgress::done).sum() >= total && !isSearching()) {
            state = Progress.FINISHED;
        } else if (control.isCancelled(id, Math.max(1, submission))) {
            state = Progress.CANCELLED;
        }
        Progress counts = new Progress(
                id, announcement.getName(), state, submission, shares, 0, null, announcement.getTuning() != null);
        return new Experiment(number, ++version, announcement, counts, throughput.window(), workLeft());
    }

    private boolean isSearching() {
        TuningData tuning = announcement.getTuning();
        return tuning != null && tuning.getChoice() == null;
    }

    /** Returns the number of jobs. */
    private long takeCounts(ExperimentMessage announced) {
        long jobs = totalOf(announced);
        announced.getJobCounts().forEach((solver, count) -> solver(solver).planned = count);
        return jobs;
    }

    private static long totalOf(ExperimentMessage announced) {
        Collection<Integer> counts = announced.getJobCounts().values();
        Soundness.require(counts.stream().allMatch(jobs -> jobs >= 0), "a number of jobs is negative");
        return counts.stream().mapToLong(jobs -> jobs).sum();
    }

    /** In solver seconds. A kind of job that has not run yet is priced as the solver's most similar one that has. */
    private @Nullable Double workLeft() {
        Map<String, List<JobKind>> seen = new HashMap<>();
        double left = 0;
        double all = 0;
        for (Map.Entry<JobKind, Count> entry : kinds.entrySet()) {
            JobKind kind = entry.getKey();
            Count count = entry.getValue();
            JobKind model = count.done > 0 ? kind : nearest(kind, seen.computeIfAbsent(kind.solver(), this::seenBy));
            if (model == null) {
                return null;
            }
            left += (count.planned - count.done) * kind(model).workPerJob();
            all += count.planned * kind(model).workPerJob();
        }
        long planned = kinds.values().stream().mapToLong(count -> count.planned).sum();
        // Jobs whose part of the plan is still on its way are taken to be average.
        return planned == 0 ? null : Double.valueOf(left + all / planned * (total - planned));
    }

    private List<JobKind> seenBy(String solver) {
        return kinds.keySet().stream()
                .filter(kind -> kind.solver().equals(solver) && kind(kind).done > 0)
                .toList();
    }

    private static @Nullable JobKind nearest(JobKind kind, List<JobKind> seen) {
        return seen.stream()
                .min(Comparator.comparing((JobKind other) -> !other.settings().equals(kind.settings()))
                        .thenComparing(other -> !other.variant().equals(kind.variant()))
                        .thenComparingLong(other -> Math.abs(other.size() - kind.size())))
                .orElse(null);
    }

    private Count solver(String solver) {
        return solvers.computeIfAbsent(solver, name -> new Count());
    }

    private Count kind(JobKind kind) {
        return kinds.computeIfAbsent(kind, key -> new Count());
    }
}
