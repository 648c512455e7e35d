package io.qgrid.producer;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.instance.Fingerprint;
import io.qgrid.instance.Instance;
import io.qgrid.instance.Variant;
import io.qgrid.job.Job;
import io.qgrid.job.Relaxation;
import io.qgrid.messaging.Origin;
import io.qgrid.penalty.Penalty;
import io.qgrid.solver.SolverSpec;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** An experiment's jobs. They are made as they are asked for, so a million take no more memory than ten. */
public final class Plan {
    public static final int MAX_JOBS = 5_000_000;

    private final String name;
    private final String source;
    private final long seed;
    private final List<Instance> instances;
    private final List<SolverChoice> solvers;
    private final int repeats;
    private final Map<Variant, List<Relaxation>> relaxations = new HashMap<>();
    private final Map<String, Integer> jobCounts = new LinkedHashMap<>();
    private final String id;

    Plan(
            String name,
            String source,
            long seed,
            List<Instance> instances,
            List<SolverChoice> solvers,
            List<Relaxation> sweep,
            int repeats) {
        this.name = name;
        this.source = source;
        this.seed = seed;
        this.instances = instances;
        this.solvers = solvers;
        this.repeats = repeats;
        Fingerprint content = new Fingerprint().add(name).add(seed, repeats);
        double qubos = 0;
        for (Instance instance : instances) {
            qubos += relaxations
                    .computeIfAbsent(instance.variant(), variant -> applicable(sweep, instance))
                    .size();
            BigDecimal stated = instance.statedOptimum();
            content.add(instance.id()).add(stated == null ? "" : Decimals.print(stated));
            instance.labels().items().forEach(content::add);
            instance.labels().capacities().forEach(content::add);
        }
        sweep.forEach(relaxation -> content.add(relaxation.label()));
        double total = 0;
        for (SolverChoice solver : solvers) {
            double jobs = solver.spec().takesQubo() ? qubos * repeats : instances.size();
            total += jobs;
            if (total > MAX_JOBS) {
                throw new InputException(
                        "more jobs than the limit of " + MAX_JOBS + "; take larger steps, or split the experiment");
            }
            jobCounts.merge(solver.spec().name(), (int) jobs, Integer::sum);
            content.add(solver.spec().name()).add(solver.settings().label());
        }
        id = content.id('e');
    }

    /** A hash of the name and of all that decides the jobs. Comments and layout do not change it. */
    public String id() {
        return id;
    }

    public String name() {
        return name;
    }

    public List<Instance> instances() {
        return instances;
    }

    /** Each solver once, in plan order. */
    public List<SolverSpec> solvers() {
        return solvers.stream().map(SolverChoice::spec).distinct().toList();
    }

    /** By solver, in plan order. */
    public Map<String, Integer> jobCounts() {
        return Collections.unmodifiableMap(jobCounts);
    }

    public int size() {
        return jobCounts.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Every job with its position: by instance, then solver setting, encoding, rule, multipliers and repeat. */
    public void forEach(ObjIntConsumer<Job> visitor) {
        int position = 0;
        for (Instance instance : instances) {
            for (SolverChoice choice : solvers) {
                String solver = choice.spec().name();
                if (!choice.spec().takesQubo()) {
                    visitor.accept(Job.planned(instance, null, solver, choice.settings(), 1, seed), position++);
                    continue;
                }
                for (Relaxation relaxation : relaxations.getOrDefault(instance.variant(), List.of())) {
                    for (int repeat = 1; repeat <= repeats; repeat++) {
                        visitor.accept(
                                Job.planned(instance, relaxation, solver, choice.settings(), repeat, seed), position++);
                    }
                }
            }
        }
    }

    ExperimentMessage announcement() {
        return new ExperimentMessage(id, name, source, jobCounts, Origin.HERE);
    }

    /** Where a QUBO has no second penalty, sweeping it would only repeat jobs. */
    private static List<Relaxation> applicable(List<Relaxation> sweep, Instance instance) {
        return sweep.stream()
                .map(r -> r.encoding().usesAssignmentPenalty(instance)
                        ? r
                        : new Relaxation(
                                r.encoding(),
                                new Penalty(r.penalty().rule(), r.penalty().multiplier(), null)))
                .distinct()
                .toList();
    }
}
