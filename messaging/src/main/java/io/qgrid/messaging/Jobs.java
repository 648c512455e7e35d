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
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.SolverSpec;
import java.math.BigDecimal;
import java.util.Arrays;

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
                                row(term.variables(), term.coefficients(), term.target()),
                                Decimals.print(term.quadratic()),
                                Decimals.print(term.linear())))
                        .toList(),
                instance.program().rows().stream()
                        .map(c -> row(c.variables(), c.coefficients(), c.high()))
                        .toList(),
                Decimals.print(lambdas.of(Lambdas.FIRST)),
                Decimals.print(lambdas.of(Lambdas.SECOND)),
                formulation.encoding().caveat());
    }

    private static RelaxationData toData(Formulation formulation) {
        Penalty penalty = formulation.penalty();
        BigDecimal second = penalty.groups().get(Lambdas.SECOND);
        return new RelaxationData(
                formulation.encoding().label(),
                penalty.rule().label(),
                Decimals.print(penalty.multiplier()),
                second == null ? null : Decimals.print(second));
    }

    private static RowData row(int[] variables, long[] coefficients, long rhs) {
        return new RowData(
                Arrays.stream(variables).boxed().toList(),
                Arrays.stream(coefficients).boxed().toList(),
                rhs);
    }
}
