package io.qgrid.producer;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.job.Job;
import io.qgrid.problem.Instance;
import io.qgrid.solver.SolverSpec;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** An experiment's jobs in their order, with what the grid is told about them. */
public final class Plan {
    public static final int MAX_JOBS = 5_000_000;

    private final ExperimentMessage announcement;
    private final List<Instance> instances;
    private final List<SolverSpec> solvers;
    private final Consumer<ObjIntConsumer<Job>> jobs;

    /** {@code jobs} hands every job, with its position, to the visitor that it is given. */
    Plan(
            ExperimentMessage announcement,
            List<Instance> instances,
            List<SolverSpec> solvers,
            Consumer<ObjIntConsumer<Job>> jobs) {
        this.announcement = announcement;
        this.instances = instances;
        this.solvers = solvers;
        this.jobs = jobs;
    }

    /** For jobs that are chosen one by one, and not swept. */
    public static Plan of(
            ExperimentMessage announcement, List<Instance> instances, List<SolverSpec> solvers, List<Job> jobs) {
        return new Plan(
                announcement,
                instances,
                solvers,
                visitor -> IntStream.range(0, jobs.size())
                        .forEach(position -> visitor.accept(jobs.get(position), position)));
    }

    /** A hash of the name and of all that decides the jobs. Comments and layout do not change it. */
    public String id() {
        return announcement.getExperimentId();
    }

    public String name() {
        return announcement.getName();
    }

    public List<Instance> instances() {
        return instances;
    }

    /** Each solver once, in plan order. */
    public List<SolverSpec> solvers() {
        return solvers;
    }

    /** By solver, in plan order. */
    public Map<String, Integer> jobCounts() {
        return Collections.unmodifiableMap(announcement.getJobCounts());
    }

    public int size() {
        return jobCounts().values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Every job with its position. */
    public void forEach(ObjIntConsumer<Job> visitor) {
        jobs.accept(visitor);
    }

    ExperimentMessage announcement() {
        return announcement;
    }
}
