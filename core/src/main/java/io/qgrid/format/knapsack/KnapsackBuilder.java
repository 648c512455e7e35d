package io.qgrid.format.knapsack;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An instance as a reader finds it: the same for every format, and scaled here. */
final class KnapsackBuilder {
    private final Variant variant;
    private final Amounts revenues;
    private final List<Amounts> rows;
    private final int items;
    private final int capacities;
    private String name = "";
    private @Nullable Labels labels;
    private @Nullable BigDecimal optimum;

    private KnapsackBuilder(Variant variant, Amounts revenues, List<Amounts> rows, int items, int capacities) {
        this.variant = variant;
        this.revenues = revenues;
        this.rows = rows;
        this.items = items;
        this.capacities = capacities;
    }

    static KnapsackBuilder mdkp(
            List<BigDecimal> revenues, List<List<BigDecimal>> weights, List<BigDecimal> capacities) {
        List<Amounts> rows = IntStream.range(0, capacities.size())
                .mapToObj(d -> row("dimension " + (d + 1), weights.get(d), capacities.subList(d, d + 1)))
                .toList();
        return new KnapsackBuilder(Variant.MDKP, scaled(revenues), rows, revenues.size(), capacities.size());
    }

    /** {@code revenues} go item by item: one for each knapsack, or just one where the knapsack does not matter. */
    static KnapsackBuilder mukp(List<BigDecimal> revenues, List<BigDecimal> weights, List<BigDecimal> capacities) {
        Amounts given = scaled(revenues);
        long[] all = new long[weights.size() * capacities.size()];
        Arrays.setAll(all, j -> given.scaled()[given.size() == all.length ? j : j / capacities.size()]);
        return new KnapsackBuilder(
                Variant.MUKP,
                InputException.at("revenues", () -> new Amounts(all, given.scale())),
                List.of(row("weights and capacities", weights, capacities)),
                weights.size(),
                capacities.size());
    }

    int items() {
        return items;
    }

    Variant variant() {
        return variant;
    }

    KnapsackBuilder named(String text) {
        name = Names.oneLine(text);
        return this;
    }

    KnapsackBuilder labelled(Labels names) {
        labels = names;
        return this;
    }

    KnapsackBuilder stating(@Nullable BigDecimal statedOptimum) {
        optimum = statedOptimum;
        return this;
    }

    Instance build(String defaultName) {
        Labels names = labels == null ? Labels.numbered(items, capacities) : labels;
        return variant.of(new Knapsack.Data(name.isEmpty() ? defaultName : name, revenues, rows, names, optimum));
    }

    private static Amounts scaled(List<BigDecimal> revenues) {
        return InputException.at("revenues", () -> Amounts.of(revenues));
    }

    private static Amounts row(String place, List<BigDecimal> weights, List<BigDecimal> capacities) {
        List<BigDecimal> row = new ArrayList<>(weights);
        row.addAll(capacities);
        return InputException.at(place, () -> Amounts.of(row));
    }
}
