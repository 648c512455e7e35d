package io.qgrid.problem.knapsack;

import io.qgrid.penalty.Lambdas;
import io.qgrid.program.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Several knapsacks (the paper's equations 17-20). Item {@code i} in knapsack {@code k} is bit {@code i*K + k}. */
public final class Mukp extends Knapsack {
    Mukp(Data data) {
        super(Variant.MUKP, data, Mukp::rows);
    }

    /** In whole numbers, with a row of revenues per item. */
    public static Mukp of(String name, long[][] revenues, long[] weights, long[] capacities) {
        long[] flat = Arrays.stream(revenues).flatMapToLong(Arrays::stream).toArray();
        Labels labels = Labels.numbered(weights.length, capacities.length);
        return new Mukp(new Data(name, new Amounts(flat, 0), List.of(wholeRow(weights, capacities)), labels, null));
    }

    private static List<Row> rows(Data data) {
        long[] numbers = data.rows().get(0).scaled();
        int items = data.items();
        int knapsacks = data.capacities();
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < knapsacks; k++) {
            rows.add(capacityRow(numbers, items, numbers[items + k], k, knapsacks));
        }
        long[] ones = new long[knapsacks];
        Arrays.fill(ones, 1);
        for (int i = 0; i < items; i++) {
            int[] places = IntStream.range(i * knapsacks, (i + 1) * knapsacks).toArray();
            rows.add(new Row(Lambdas.SECOND, places, ones, 0, 1, Row.Slack.FILLS_TO_HIGH, true));
        }
        return rows;
    }

    @Override
    String describe(int decision) {
        Labels labels = data().labels();
        return labels.items().get(decision / constraints()) + " in "
                + labels.capacities().get(decision % constraints());
    }

    @Override
    public List<String> violations(long[] state) {
        List<String> violations = new ArrayList<>(super.violations(state));
        for (int i = 0; i < items(); i++) {
            long places = program().rows().get(constraints() + i).load(state);
            if (places > 1) {
                violations.add("puts item '" + data().labels().items().get(i) + "' into " + places + " knapsacks");
            }
        }
        return violations;
    }
}
