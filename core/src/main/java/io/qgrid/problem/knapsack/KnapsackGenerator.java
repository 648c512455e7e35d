package io.qgrid.problem.knapsack;

import io.qgrid.problem.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The paper's random instances. */
public final class KnapsackGenerator {
    private KnapsackGenerator() {}

    /**
     * Revenues are uniform in 1..10, weights in 1..5, and each capacity in [ceil(0.6 T), floor(0.8 T)] for a total
     * weight T. An instance depends on these arguments alone, so asking for more of them changes none.
     *
     * @param number which instance of this size, from 1
     */
    public static Knapsack generate(Variant variant, int items, int capacities, int number, long seed) {
        Knapsack.checkSize(items, capacities);
        String name = variant.label() + "-" + items + "-" + capacities + "-" + number;
        // java.util.Random, because its algorithm is part of the platform's specification.
        Random random = new Random(new Fingerprint().add(name).add(seed).seed());
        int weightRows = variant.weightRows(capacities);
        long[] revenues = new long[items * (capacities / weightRows)];
        Arrays.setAll(revenues, j -> 1 + random.nextInt(10));

        List<Amounts> rows = new ArrayList<>();
        for (int r = 0; r < weightRows; r++) {
            rows.add(row(items, capacities / weightRows, random));
        }
        return variant.of(
                new Knapsack.Data(name, new Amounts(revenues, 0), rows, Labels.numbered(items, capacities), null));
    }

    private static Amounts row(int items, int capacities, Random random) {
        long[] row = new long[items + capacities];
        int total = 0;
        for (int i = 0; i < items; i++) {
            int weight = 1 + random.nextInt(5);
            row[i] = weight;
            total += weight;
        }
        int most = 4 * total / 5;
        // The range holds no whole number when T is 1 or 2.
        int least = Math.min(most, (3 * total + 4) / 5);
        for (int k = items; k < row.length; k++) {
            row[k] = (long) least + random.nextInt(most - least + 1);
        }
        return new Amounts(row, 0);
    }
}
