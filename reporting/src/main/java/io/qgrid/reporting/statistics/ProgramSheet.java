package io.qgrid.reporting.statistics;

import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.general.BitLayout;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A general program in the user's names, units and sign. Variables are referred to by their place, from 0. */
public record ProgramSheet(
        String name,
        String variant,
        String sense,
        List<SheetVariable> variables,
        SheetObjective objective,
        List<SheetConstraint> constraints)
        implements InstanceSheet {
    private static final Lambdas BALANCED_AT_ONE =
            new Lambdas(BigDecimal.ONE, Collections.emptySortedMap(), Rule.BALANCED);

    /** {@code worths} are what its decision bits add to {@code low}. Bits are in the order of the variables. */
    public record SheetVariable(String name, long low, long high, long[] worths) {}

    /** {@code constant + linear . x + sum over k of products[k] * x[first[k]] * x[second[k]]}. */
    public record SheetObjective(
            BigDecimal constant, List<BigDecimal> linear, int[] first, int[] second, List<BigDecimal> products) {}

    /**
     * {@code low <= coefficients . variables <= high}, where a missing bound is null.
     *
     * @param decimals the places that make its numbers whole
     * @param balancedFactor what the rule {@code balanced} multiplies the group's lambda by; null where no choice breaks
     *     the constraint
     */
    public record SheetConstraint(
            String name,
            String group,
            int[] variables,
            List<BigDecimal> coefficients,
            @Nullable BigDecimal low,
            @Nullable BigDecimal high,
            int decimals,
            @Nullable BigDecimal balancedFactor) {}

    static ProgramSheet of(GeneralProgram instance) {
        GeneralProgram.Definition data = instance.data();
        Polynomial objective = data.objective();
        IdentityHashMap<Constraint, Row> rows = new IdentityHashMap<>();
        for (Constraint constraint : instance.breakable()) {
            rows.put(constraint, instance.program().rows().get(rows.size()));
        }
        return new ProgramSheet(
                data.name(),
                instance.variant(),
                data.sense().label(),
                IntStream.range(0, instance.items())
                        .mapToObj(v -> variable(instance, v))
                        .toList(),
                new SheetObjective(
                        BigDecimal.valueOf(objective.constant(), objective.scale()),
                        unscaled(objective.linear(), objective.scale()),
                        objective.first(),
                        objective.second(),
                        unscaled(objective.products(), objective.scale())),
                data.constraints().stream()
                        .map(constraint -> constraint(constraint, rows.get(constraint)))
                        .toList());
    }

    private static SheetVariable variable(GeneralProgram instance, int v) {
        Variable variable = instance.data().variables().get(v);
        BitLayout layout = instance.layout();
        long[] worths = IntStream.range(layout.firstBit(v), layout.firstBit(v + 1))
                .mapToLong(layout::worth)
                .toArray();
        return new SheetVariable(variable.name(), variable.low(), variable.high(), worths);
    }

    private static SheetConstraint constraint(Constraint constraint, @Nullable Row row) {
        int scale = constraint.scale();
        return new SheetConstraint(
                constraint.name(),
                constraint.group(),
                constraint.variables(),
                unscaled(constraint.coefficients(), scale),
                constraint.low() == null ? null : BigDecimal.valueOf(constraint.low(), scale),
                constraint.high() == null ? null : BigDecimal.valueOf(constraint.high(), scale),
                scale,
                row == null ? null : BALANCED_AT_ONE.of(row));
    }

    private static List<BigDecimal> unscaled(long[] numbers, int scale) {
        return Arrays.stream(numbers)
                .mapToObj(number -> BigDecimal.valueOf(number, scale))
                .toList();
    }
}
