package io.qgrid.problem.knapsack;

import io.qgrid.program.Row;
import java.util.List;
import java.util.stream.IntStream;

/** One knapsack with several dimensions (the paper's equations 1-3). Item {@code i} is bit {@code i}. */
public final class Mdkp extends Knapsack {
    Mdkp(Data data) {
        super(Variant.MDKP, data, Mdkp::rows);
    }

    /** In whole numbers, with a row of weights per dimension. */
    public static Mdkp of(String name, long[] revenues, long[][] weights, long[] capacities) {
        List<Amounts> rows = IntStream.range(0, weights.length)
                .mapToObj(d -> wholeRow(weights[d], capacities[d]))
                .toList();
        return new Mdkp(new Data(
                name, new Amounts(revenues, 0), rows, Labels.numbered(revenues.length, capacities.length), null));
    }

    private static List<Row> rows(Data data) {
        int items = data.items();
        return data.rows().stream()
                .map(row -> capacityRow(row.scaled(), items, row.scaled()[items], 0, 1))
                .toList();
    }

    @Override
    String describe(int decision) {
        return data().labels().items().get(decision);
    }
}
