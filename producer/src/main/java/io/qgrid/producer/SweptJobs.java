package io.qgrid.producer;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.messaging.Origin;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/**
 * The jobs of an experiment file: every solver on every instance under every formulation. They are made as they are asked
 * for, so a million take no more memory than ten.
 */
final class SweptJobs {
    private final long seed;
    private final List<Instance> instances;
    private final List<SolverChoice> solvers;
    private final List<Formulation> sweep;
    private final int repeats;

    /** By the groups of an instance's program. */
    private final Map<List<String>, List<Formulation>> formulations = new HashMap<>();

    SweptJobs(long seed, List<Instance> instances, List<SolverChoice> solvers, List<Formulation> sweep, int repeats) {
        this.seed = seed;
        this.instances = instances;
        this.solvers = solvers;
        this.sweep = sweep;
        this.repeats = repeats;
    }

    /** Throws InputException where there are too many jobs. */
    Plan plan(String name, String source) {
        Fingerprint content = new Fingerprint().add(name).add(seed, repeats);
        double qubos = 0;
        for (Instance instance : instances) {
            qubos += formulations
                    .computeIfAbsent(instance.program().groups(), groups -> applicable(instance))
                    .size();
            BigDecimal stated = instance.statedOptimum();
            content.add(instance.id()).add(stated == null ? "" : Decimals.print(stated));
            instance.labelsOutsideId().forEach(content::add);
        }
        sweep.forEach(formulation -> content.add(formulation.label()));
        Map<String, Integer> jobCounts = new LinkedHashMap<>();
        double total = 0;
        for (SolverChoice solver : solvers) {
            double jobs = solver.spec().takesQubo() ? qubos * repeats : instances.size();
            total += jobs;
            if (total > Plan.MAX_JOBS) {
                throw new InputException("more jobs than the limit of " + Plan.MAX_JOBS
                        + "; take larger steps, or split the experiment");
            }
            jobCounts.merge(solver.spec().label(), (int) jobs, Integer::sum);
            content.add(solver.spec().label()).add(solver.settings().label());
        }
        return new Plan(
                new ExperimentMessage(content.id('e'), name, source, jobCounts, Origin.HERE, null),
                instances,
                solvers.stream().map(SolverChoice::spec).distinct().toList(),
                this::forEach);
    }

    /** By instance, then solver setting, encoding, rule, multipliers and repeat. */
    private void forEach(ObjIntConsumer<Job> visitor) {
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

    /** Sweeping the multiplier of a group that a QUBO does not have would only repeat jobs. */
    private List<Formulation> applicable(Instance instance) {
        return sweep.stream()
                .map(formulation -> formulation.restrictedTo(instance.program()))
                .distinct()
                .toList();
    }
}
