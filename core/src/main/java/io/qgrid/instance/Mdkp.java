package io.qgrid.instance;

import java.util.Arrays;
import java.util.List;

/** One knapsack with several dimensions (the paper's equations 1-3). Item {@code i} is variable {@code i}. */
final class Mdkp implements Formulation {
    @Override
    public int decisionsPerItem(int capacities) {
        return 1;
    }

    @Override
    public int weightRows(int capacities) {
        return capacities;
    }

    @Override
    public List<Constraint> constraints(List<Amounts> rows, int capacities) {
        return rows.stream()
                .map(row -> {
                    int items = row.size() - 1;
                    return Constraint.capacity(Arrays.copyOf(row.scaled(), items), row.scaled()[items], 0, 1);
                })
                .toList();
    }

    @Override
    public String describe(int decision, Labels labels) {
        return labels.items().get(decision);
    }
}
