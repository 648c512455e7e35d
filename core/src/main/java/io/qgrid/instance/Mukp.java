package io.qgrid.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Several knapsacks (the paper's equations 17-20). Item {@code i} in knapsack {@code k} is variable {@code i*K + k}. */
final class Mukp implements Formulation {
    @Override
    public int decisionsPerItem(int capacities) {
        return capacities;
    }

    @Override
    public int weightRows(int capacities) {
        return 1;
    }

    @Override
    public List<Constraint> constraints(List<Amounts> rows, int knapsacks) {
        long[] row = rows.get(0).scaled();
        int items = row.length - knapsacks;
        long[] weights = Arrays.copyOf(row, items);
        List<Constraint> constraints = new ArrayList<>();
        for (int k = 0; k < knapsacks; k++) {
            constraints.add(Constraint.capacity(weights, row[items + k], k, knapsacks));
        }
        long[] ones = new long[knapsacks];
        Arrays.fill(ones, 1);
        for (int i = 0; i < items; i++) {
            int[] places = IntStream.range(i * knapsacks, (i + 1) * knapsacks).toArray();
            constraints.add(new Constraint(Constraint.Kind.ASSIGNMENT, places, ones, 1));
        }
        return List.copyOf(constraints);
    }

    @Override
    public String describe(int decision, Labels labels) {
        int knapsacks = labels.capacities().size();
        return labels.items().get(decision / knapsacks) + " in "
                + labels.capacities().get(decision % knapsacks);
    }
}
