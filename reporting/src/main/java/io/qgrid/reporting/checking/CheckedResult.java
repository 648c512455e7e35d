package io.qgrid.reporting.checking;

import io.qgrid.avro.ReadoutData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.reporting.database.DetailColumns;
import io.qgrid.solver.Status;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A result as it is counted. One that contradicts its instance is {@code failed}, with the cause.
 *
 * @param lambda the common penalty
 * @param lambdas for each group of the job's QUBO; null where the job used no penalty
 */
public record CheckedResult(
        Status status,
        String message,
        @Nullable String lambda,
        @Nullable SortedMap<String, String> lambdas,
        @Nullable Integer variables,
        double seconds,
        double cpuSeconds,
        Map<String, String> details,
        CheckedSamples answer) {
    private static final double MAX_SECONDS = 1e9;
    private static final List<Status> STATUSES = List.of(Status.OK, Status.TIME_LIMIT, Status.SKIPPED, Status.FAILED);
    private static final List<String> LABELS =
            STATUSES.stream().map(Status::label).toList();

    public static CheckedResult of(ResultMessage result, Instance instance, Setup setup) {
        try {
            return check(result, instance, setup);
        } catch (RuntimeException e) {
            String cause = "the solver's result is unsound: " + (e instanceof InputException ? e.getMessage() : e);
            return new CheckedResult(Status.FAILED, cause, null, null, null, 0, 0, Map.of(), CheckedSamples.NONE);
        }
    }

    public String statusLabel() {
        return LABELS.get(STATUSES.indexOf(status));
    }

    public @Nullable String assignmentLambda() {
        return lambdas == null ? null : lambdas.get(Lambdas.SECOND);
    }

    /** Whether the solver ran to its end and says that no choice is feasible. */
    public boolean claimsInfeasible() {
        return status == Status.OK && DetailColumns.isTrue(details.get("infeasible"));
    }

    private static CheckedResult check(ResultMessage result, Instance instance, Setup setup) {
        if (!LABELS.contains(result.getStatus())) {
            throw new InputException("its status " + InputException.quote(result.getStatus()) + " is unknown");
        }
        Status status = STATUSES.get(LABELS.indexOf(result.getStatus()));
        ReadoutData readout = result.getReadout();
        int variables = Objects.requireNonNullElse(
                result.getVariables(), instance.program().decisions());
        boolean answered = readout != null && (status == Status.OK || status == Status.TIME_LIMIT);
        String common = lambda(result.getCapacityLambda());
        Formulation formulation = setup.formulation();
        return new CheckedResult(
                status,
                result.getMessage(),
                common,
                common == null || formulation == null ? null : lambdas(result, common, formulation, instance),
                result.getVariables(),
                seconds(result.getSeconds()),
                seconds(result.getCpuSeconds()),
                DetailColumns.tagged(result.getDetails()),
                answered ? CheckedSamples.of(readout, instance, variables) : CheckedSamples.NONE);
    }

    /** A group is left out where it has its own multiplier and the solver does not report its lambda. */
    private static SortedMap<String, String> lambdas(
            ResultMessage result, String common, Formulation formulation, Instance instance) {
        SortedMap<String, String> lambdas = new TreeMap<>();
        for (String group : formulation.encoding().groups(instance.program())) {
            String lambda = common;
            if (group.equals(Lambdas.SECOND)) {
                lambda = lambda(result.getAssignmentLambda());
            } else if (formulation.penalty().groups().containsKey(group)) {
                lambda = lambda(result.getGroupLambdas().get(group));
            }
            if (lambda != null) {
                lambdas.put(group, lambda);
            }
        }
        return lambdas;
    }

    private static @Nullable String lambda(@Nullable String text) {
        return text == null ? null : Decimals.print(CheckedSamples.decimal("penalty", text));
    }

    private static double seconds(double seconds) {
        Soundness.require(seconds >= 0 && seconds <= MAX_SECONDS, "a time is not from 0 to 10^9 seconds");
        // Turns -0.0 into 0.
        return Math.abs(seconds);
    }
}
