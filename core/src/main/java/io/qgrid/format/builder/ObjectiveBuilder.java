package io.qgrid.format.builder;

import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Collects an objective over a file's columns, and writes it over the program's variables. */
final class ObjectiveBuilder {
    private BigDecimal constant = BigDecimal.ZERO;
    private final Map<Column, BigDecimal> linear = new HashMap<>();

    /** A product stands under the earlier of its two columns. */
    private final Map<Column, Terms> products = new HashMap<>();

    void addConstant(BigDecimal more) {
        constant = constant.add(more);
    }

    void addLinear(Column column, BigDecimal coefficient) {
        if (coefficient.signum() != 0) {
            column.inObjective = true;
            linear.merge(column, coefficient, BigDecimal::add);
        }
    }

    void addProduct(Column first, Column second, BigDecimal coefficient) {
        first.inObjective = true;
        second.inObjective = true;
        products.computeIfAbsent(first.index < second.index ? first : second, column -> new Terms())
                .add(Math.max(first.index, second.index), coefficient);
    }

    Polynomial build(List<Column> columns, List<Variable> variables, Scaling scaling) {
        IntStream.Builder firsts = IntStream.builder();
        IntStream.Builder seconds = IntStream.builder();
        List<BigDecimal> numbers = new ArrayList<>();
        for (Column first : columns) {
            Terms entries = products.remove(first);
            Terms sums = entries == null ? new Terms() : entries.summed();
            for (int k = 0; k < sums.size(); k++) {
                Column second = columns.get(sums.variable(k));
                if (!first.integer) {
                    addLinear(second, sums.coefficient(k).multiply(fixedValue(first)));
                } else if (!second.integer) {
                    addLinear(first, sums.coefficient(k).multiply(fixedValue(second)));
                } else {
                    firsts.add(first.variable);
                    seconds.add(second.variable);
                    numbers.add(sums.coefficient(k));
                }
            }
        }
        int pairs = numbers.size();
        for (Column column : columns) {
            BigDecimal coefficient = linear.getOrDefault(column, BigDecimal.ZERO);
            if (column.integer) {
                numbers.add(coefficient);
            } else if (coefficient.signum() != 0) {
                addConstant(coefficient.multiply(fixedValue(column)));
            }
        }
        numbers.add(constant);
        int[] first = firsts.build().toArray();
        int[] second = seconds.build().toArray();
        int last = numbers.size() - 1;
        double[] reach = new double[numbers.size()];
        Arrays.setAll(
                reach,
                k -> k < pairs
                        ? Scaling.reach(variables.get(first[k])) * Scaling.reach(variables.get(second[k]))
                        : k < last ? Scaling.reach(variables.get(k - pairs)) : 1);
        Scaling.WholeNumbers whole = scaling.whole(numbers, reach, () -> "the objective");
        long[] values = whole.values();
        return new Polynomial(
                values[last],
                Arrays.copyOfRange(values, pairs, last),
                first,
                second,
                Arrays.copyOf(values, pairs),
                whole.scale());
    }

    private static BigDecimal fixedValue(Column column) {
        return Objects.requireNonNull(column.low);
    }
}
