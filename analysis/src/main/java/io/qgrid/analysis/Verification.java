package io.qgrid.analysis;

import io.qgrid.avro.JobData;
import io.qgrid.avro.ReadoutData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.input.InputException;
import io.qgrid.job.JobRunner;
import io.qgrid.job.Result;
import io.qgrid.messaging.Histograms;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Results;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.reporting.archive.ArchivedJobs;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** Solves an archive's jobs again, and compares everything in their results but the timings and the hardware. */
public final class Verification {
    /** The one detail that names the code path of a processor, and no part of the answer. */
    private static final String KERNEL = "kernel";

    private final SortedMap<Integer, String> differences = new TreeMap<>();
    private final SortedMap<String, Integer> notComparable = new TreeMap<>();
    private int same;

    private Verification() {}

    public static Verification of(Path archive) {
        Verification verification = new Verification();
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService threads = Executors.newFixedThreadPool(cores);
        Semaphore room = new Semaphore(2 * cores);

        try {
            ArchivedJobs.forEachResult(archive, (job, instance, stored) -> {
                room.acquireUninterruptibly();
                threads.execute(() -> {
                    try {
                        verification.verify(job, instance, stored);
                    } catch (RuntimeException e) {
                        verification.record(job, instance, List.of("cannot be solved again: " + e.getMessage()));
                    } finally {
                        room.release();
                    }
                });
            });
            room.acquireUninterruptibly(2 * cores);
        } finally {
            threads.shutdown();
        }
        return verification;
    }

    public synchronized boolean differs() {
        return !differences.isEmpty();
    }

    /** For a person. They hold users' text as it is. */
    public synchronized List<String> lines() {
        List<String> lines = new ArrayList<>(differences.values());
        if (same == 0 && differences.isEmpty()) {
            lines.add("Nothing was verified: no job could be compared.");
        } else {
            int others =
                    notComparable.values().stream().mapToInt(Integer::intValue).sum();
            lines.add(String.format(
                    Locale.ROOT,
                    "Verified: %,d the same, %,d different, %,d not comparable",
                    same,
                    differences.size(),
                    others));
        }
        notComparable.forEach(
                (reason, count) -> lines.add(String.format(Locale.ROOT, "  %,d not comparable: %s", count, reason)));
        return lines;
    }

    private void verify(JobData job, Instance instance, ResultMessage stored) {
        Optional<Solver> solver = InProcessSolvers.find(job.getSolver());
        if (solver.isEmpty()) {
            skip("'" + job.getSolver() + "' runs in a Python worker");
        } else if (stored.getStatus().equals(Status.FAILED.label())) {
            // It is not run again, since it may be one that kills its process.
            skip("failed when it ran");
        } else if (isComparable(stored, "when it ran")) {
            Result result = JobRunner.run(
                    solver.get(), Jobs.fromData(job, instance, solver.get().spec()), 1, new Cancellation());
            ResultMessage fresh = Results.toMessage(stored.getExperimentId(), job, instance, result);
            if (isComparable(fresh, "on this machine")) {
                record(job, instance, compare(facts(stored, instance), facts(fresh, instance)));
            }
        }
    }

    /** A time limit makes the answer depend on the machine's speed, and a skip on its memory. */
    private boolean isComparable(ResultMessage result, String when) {
        String status = result.getStatus();
        if (status.equals(Status.TIME_LIMIT.label()) || status.equals(Status.SKIPPED.label())) {
            skip((status.equals(Status.SKIPPED.label()) ? "skipped " : "stopped by its time limit ") + when);
            return false;
        }
        return true;
    }

    /** Only what the archive holds is compared, so details that later versions add make no difference. */
    private static List<String> compare(Map<String, String> stored, Map<String, String> fresh) {
        return stored.entrySet().stream()
                .filter(fact -> !fact.getValue().equals(fresh.get(fact.getKey())))
                .map(fact -> fact.getKey() + " was " + InputException.quote(fact.getValue()) + " and is now "
                        + InputException.quote(fresh.getOrDefault(fact.getKey(), "")))
                .toList();
    }

    private static Map<String, String> facts(ResultMessage result, Instance instance) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("status", result.getStatus());
        facts.put("lambda", Objects.toString(result.getCapacityLambda(), ""));
        facts.put("assignment_lambda", Objects.toString(result.getAssignmentLambda(), ""));
        facts.put("variables", Objects.toString(result.getVariables(), ""));
        ReadoutData readout = result.getReadout();
        facts.put("samples", readout == null ? "0" : Long.toString(readout.getSamples()));
        if (readout != null) {
            facts.put("energy", readout.getLowest().getEnergy());
            facts.put("lowest-energy state", readout.getLowest().getState());
            facts.put(
                    "best feasible state",
                    readout.getBestFeasible() == null
                            ? ""
                            : readout.getBestFeasible().getState());
            long[] lowest = Bits.parse(readout.getLowest().getState());
            Long kept = instance.program().isFeasible(lowest)
                    ? Long.valueOf(instance.program().value(lowest))
                    : null;
            // The first release stored histograms of any length.
            facts.put(
                    "feasible revenues",
                    Histograms.shortened(readout.getFeasibleRevenues(), kept).stream()
                            .map(bar -> bar.getRevenue() + "x" + bar.getCount())
                            .collect(Collectors.joining(" ")));
        }
        new TreeMap<>(result.getDetails()).forEach((name, value) -> facts.put(name, value.toString()));
        facts.remove(KERNEL);
        return facts;
    }

    private synchronized void skip(String reason) {
        notComparable.merge(reason, 1, Integer::sum);
    }

    private synchronized void record(JobData job, Instance instance, List<String> found) {
        if (found.isEmpty()) {
            same++;
        } else {
            differences.put(
                    job.getPosition(),
                    "Job " + job.getId() + " (" + job.getSolver() + " on " + instance.name() + "): "
                            + String.join("; ", found));
        }
    }
}
