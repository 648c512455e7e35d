package io.qgrid.producer;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.messaging.Origin;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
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

    /** By the groups of an instance's program. */
    private final Map<List<String>, List<Formulation>> formulations = new HashMap<>();

    private final Map<String, Integer> jobCounts = new LinkedHashMap<>();
    private final String id;

    Plan(
            String name,
            String source,
            long seed,
            List<Instance> instances,
            List<SolverChoice> solvers,
            List<Formulation> sweep,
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
            qubos += formulations
                    .computeIfAbsent(instance.program().groups(), groups -> applicable(sweep, instance))
                    .size();
            BigDecimal stated = instance.statedOptimum();
            content.add(instance.id()).add(stated == null ? "" : Decimals.print(stated));
            instance.labelsOutsideId().forEach(content::add);
        }
        sweep.forEach(formulation -> content.add(formulation.label()));
        double total = 0;
        for (SolverChoice solver : solvers) {
            double jobs = solver.spec().takesQubo() ? qubos * repeats : instances.size();
            total += jobs;
            if (total > MAX_JOBS) {
                throw new InputException(
                        "more jobs than the limit of " + MAX_JOBS + "; take larger steps, or split the experiment");
            }
            jobCounts.merge(solver.spec().label(), (int) jobs, Integer::sum);
            content.add(solver.spec().label()).add(solver.settings().label());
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
                String solver = choice.spec().label();
                if (!choice.spec().takesQubo()) {
                    visitor.accept(Job.planned(instance, null, solver, choice.settings(), 1, seed), position++);
                    continue;
                }
                for (Formulation formulation :
                        formulations.getOrDefault(instance.program().groups(), List.of())) {
                    for (int repeat = 1; repeat <= repeats; repeat++) {
                        visitor.accept(
                                Job.planned(instance, formulation, solver, choice.settings(), repeat, seed),
                                position++);
                    }
                }
            }
        }
    }

    ExperimentMessage announcement() {
        return new ExperimentMessage(id, name, source, jobCounts, Origin.HERE);
    }

    /** Sweeping the multiplier of a group that a QUBO does not have would only repeat jobs. */
    private static List<Formulation> applicable(List<Formulation> sweep, Instance instance) {
        return sweep.stream()
                .map(formulation -> formulation.restrictedTo(instance.program()))
                .distinct()
                .toList();
    }
}
