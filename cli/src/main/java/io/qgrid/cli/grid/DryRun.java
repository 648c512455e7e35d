package io.qgrid.cli.grid;

import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.producer.Plan;
import io.qgrid.solver.Settings;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Says what an experiment would do on this machine. */
final class DryRun {
    private static final int MAX_REASONS = 10;

    /** Whether a job is skipped depends on its size and settings, and not on its penalty or seed. */
    private record Shape(String encoding, String solver, Settings settings) {}

    private final Map<String, Map<String, Integer>> skipped = new HashMap<>();
    private final Map<Shape, Optional<String>> refusals = new HashMap<>();
    private String instanceId = "";

    private DryRun() {}

    static void print(Plan plan, PrintWriter out) {
        DryRun dryRun = new DryRun();
        plan.forEach((job, position) -> dryRun.count(job));
        out.printf("%s%n%n", Terminal.headline(plan));
        out.printf("%-18s %10s %10s%n", "solver", "jobs", "skipped");
        plan.jobCounts()
                .forEach((solver, jobs) -> out.printf(
                        Locale.ROOT,
                        "%-18s %,10d %,10d%n",
                        solver,
                        jobs,
                        dryRun.reasons(solver).values().stream()
                                .mapToInt(Integer::intValue)
                                .sum()));
        for (String solver : plan.jobCounts().keySet()) {
            Map<String, Integer> reasons = dryRun.reasons(solver);
            if (!reasons.isEmpty()) {
                out.printf("%n%s would skip:%n", solver);
                reasons.entrySet().stream()
                        .limit(MAX_REASONS)
                        .forEach(reason -> out.printf(Locale.ROOT, "%,8d  %s%n", reason.getValue(), reason.getKey()));
            }
            if (reasons.size() > MAX_REASONS) {
                out.println("          and others, for " + (reasons.size() - MAX_REASONS) + " more reasons");
            }
        }
    }

    private Map<String, Integer> reasons(String solver) {
        return skipped.computeIfAbsent(solver, name -> new TreeMap<>());
    }

    private void count(Job job) {
        if (!job.instance().id().equals(instanceId)) {
            instanceId = job.instance().id();
            refusals.clear();
        }
        Formulation formulation = job.formulation();
        Shape shape =
                new Shape(formulation == null ? "" : formulation.encoding().label(), job.solver(), job.settings());
        refusals.computeIfAbsent(
                        shape,
                        key -> InProcessSolvers.find(job.solver()).flatMap(solver -> JobRunner.refusal(solver, job)))
                .ifPresent(reason -> reasons(job.solver()).merge(reason, 1, Integer::sum));
    }
}
