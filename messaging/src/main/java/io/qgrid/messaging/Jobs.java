package io.qgrid.messaging;

import io.qgrid.avro.JobData;
import io.qgrid.avro.ModelData;
import io.qgrid.avro.RelaxationData;
import io.qgrid.avro.RowData;
import io.qgrid.avro.TermData;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.job.Job;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.program.Row;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.SolverSpec;
import java.math.BigDecimal;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Jobs to messages and back. */
public final class Jobs {
    private Jobs() {}

    public static JobData toData(Job job, int position) {
        Formulation formulation = job.formulation();
        return new JobData(
                job.id(),
                position,
                job.instance().id(),
                formulation == null ? null : toData(formulation),
                job.solver(),
                job.settings().values(),
                job.repeat(),
                job.seed());
    }

    /** Checks the settings against the solver's own, and gives any that the message lacks their defaults. */
    public static Job fromData(JobData data, Instance instance, SolverSpec solver) {
        RelaxationData formulation = data.getRelaxation();
        return new Job(
                instance,
                formulation == null ? null : fromData(formulation),
                data.getSolver(),
                solver.parse(data.getSettings()),
                data.getRepeat(),
                data.getSeed());
    }

    public static Formulation fromData(RelaxationData data) {
        String second = data.getAssignmentMultiplier();
        Penalty penalty = Penalty.of(Rule.named(data.getRule()), data.getMultiplier())
                .with(Lambdas.SECOND, second == null ? null : Penalty.parseMultiplier(second));
        for (Map.Entry<String, String> group : data.getGroupMultipliers().entrySet()) {
            penalty = penalty.with(group.getKey(), Penalty.parseMultiplier(group.getValue()));
        }
        return new Formulation(Encodings.named(data.getEncoding()), penalty);
    }

    /** The QUBO for a worker that has no encodings. Throws TooLargeException as the encoding does. */
    public static ModelData compile(Instance instance, Formulation formulation) {
        Lambdas lambdas = formulation.penalty().lambdas(instance.program());
        Qubo qubo = formulation.qubo(instance.program());
        return new ModelData(
                qubo.variables(),
                qubo.terms().stream()
                        .map(term -> new TermData(
                                new RowData(
                                        Lists.of(term.variables()), Lists.of(term.coefficients()), term.target(), null),
                                Decimals.print(term.quadratic()),
                                Decimals.print(term.linear())))
                        .toList(),
                instance.program().rows().stream().map(Jobs::toData).toList(),
                Decimals.print(lambdas.common()),
                Decimals.print(lambdas.of(Lambdas.SECOND)),
                formulation.encoding().caveat(),
                instance instanceof Knapsack
                        ? null
                        : GeneralPrograms.toData(instance.program().objective()),
                otherGroups(lambdas.groups()));
    }

    public static RelaxationData toData(Formulation formulation) {
        Penalty penalty = formulation.penalty();
        BigDecimal second = penalty.groups().get(Lambdas.SECOND);
        return new RelaxationData(
                formulation.encoding().label(),
                penalty.rule().label(),
                Decimals.print(penalty.multiplier()),
                second == null ? null : Decimals.print(second),
                otherGroups(penalty.groups()));
    }

    /** The group of the second penalty has a field of its own in every message. */
    static Map<String, String> otherGroups(SortedMap<String, BigDecimal> groups) {
        Map<String, String> others = new TreeMap<>();
        groups.forEach((group, value) -> others.put(group, Decimals.print(value)));
        others.remove(Lambdas.SECOND);
        return others;
    }

    private static RowData toData(Row row) {
        Long low = row.hasLowSide() ? Long.valueOf(row.low()) : null;
        return new RowData(Lists.of(row.variables()), Lists.of(row.coefficients()), row.high(), low);
    }
}
