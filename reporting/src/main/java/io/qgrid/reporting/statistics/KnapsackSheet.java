package io.qgrid.reporting.statistics;

import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A knapsack instance in the user's names and units.
 *
 * @param revenues one per decision variable
 */
public record KnapsackSheet(
        String name, String variant, List<String> items, List<BigDecimal> revenues, List<Capacity> capacities)
        implements InstanceSheet {
    /**
     * A dimension or a knapsack.
     *
     * @param decimals the places that make its numbers whole
     * @param weights one per item
     */
    public record Capacity(String name, BigDecimal capacity, int decimals, List<BigDecimal> weights) {}

    static KnapsackSheet of(Knapsack instance) {
        return new KnapsackSheet(
                instance.name(),
                instance.variant(),
                instance.data().labels().items(),
                first(instance.program().decisions(), instance.data().revenues()),
                IntStream.range(0, instance.constraints())
                        .mapToObj(c -> capacity(instance, c))
                        .toList());
    }

    private static Capacity capacity(Knapsack instance, int c) {
        Amounts row = instance.unitOf(c);
        return new Capacity(
                instance.data().labels().capacities().get(c),
                row.unscale(instance.program().rows().get(c).high()),
                row.scale(),
                first(instance.items(), row));
    }

    private static List<BigDecimal> first(int count, Amounts amounts) {
        return Arrays.stream(amounts.scaled(), 0, count)
                .mapToObj(amounts::unscale)
                .toList();
    }
}
