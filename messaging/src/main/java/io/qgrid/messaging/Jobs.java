package io.qgrid.messaging;

import io.qgrid.avro.JobData;
import io.qgrid.avro.ModelData;
import io.qgrid.avro.RelaxationData;
import io.qgrid.avro.RowData;
import io.qgrid.avro.TermData;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Qubo;
import io.qgrid.input.Decimals;
import io.qgrid.instance.Instance;
import io.qgrid.job.Job;
import io.qgrid.job.Relaxation;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.solver.SolverSpec;
import java.math.BigDecimal;
import java.util.Arrays;

/** Jobs to messages and back. */
public final class Jobs {
    private Jobs() {}

    public static JobData toData(Job job, int position) {
        Relaxation relaxation = job.relaxation();
        return new JobData(
                job.id(),
                position,
                job.instance().id(),
                relaxation == null ? null : toData(relaxation),
                job.solver(),
                job.settings().values(),
                job.repeat(),
                job.seed());
    }

    /** Checks the settings against the solver's own, and gives any that the message lacks their defaults. */
    public static Job fromData(JobData data, Instance instance, SolverSpec solver) {
        RelaxationData relaxation = data.getRelaxation();
        return new Job(
                instance,
                relaxation == null ? null : fromData(relaxation),
                data.getSolver(),
                solver.parse(data.getSettings()),
                data.getRepeat(),
                data.getSeed());
    }

    public static Relaxation fromData(RelaxationData data) {
        String second = data.getAssignmentMultiplier();
        Penalty penalty = new Penalty(
                Rule.named(data.getRule()),
                Penalty.parseMultiplier(data.getMultiplier()),
                second == null ? null : Penalty.parseMultiplier(second));
        return new Relaxation(Encodings.named(data.getEncoding()), penalty);
    }

    /** The QUBO for a worker that has no encodings. Throws TooLargeException as the encoding does. */
    public static ModelData compile(Instance instance, Relaxation relaxation) {
        Lambdas lambdas = relaxation.penalty().lambdas(instance);
        Qubo qubo = relaxation.qubo(instance);
        return new ModelData(
                qubo.variables(),
                qubo.terms().stream()
                        .map(term -> new TermData(
                                row(term.variables(), term.coefficients(), term.target()),
                                Decimals.print(term.quadratic()),
                                Decimals.print(term.linear())))
                        .toList(),
                instance.constraints().stream()
                        .map(c -> row(c.variables(), c.weights(), c.bound()))
                        .toList(),
                Decimals.print(lambdas.capacity()),
                Decimals.print(lambdas.assignment()),
                relaxation.encoding().caveat());
    }

    private static RelaxationData toData(Relaxation relaxation) {
        Penalty penalty = relaxation.penalty();
        BigDecimal second = penalty.assignmentMultiplier();
        return new RelaxationData(
                relaxation.encoding().label(),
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
