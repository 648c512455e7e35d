package io.qgrid.classical;

import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Mukp;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** Instances whose decision bits can be enumerated. */
final class RandomInstances {
    private RandomInstances() {}

    /** Either variant, with zeros among its numbers, and capacities from none to ample. */
    static Instance of(Random random, long revenueBound, long weightBound) {
        int capacities = 1 + random.nextInt(3);
        if (random.nextBoolean()) {
            int items = 1 + random.nextInt(9);
            return Mdkp.of(
                    "random",
                    random.longs(items, 0, revenueBound).toArray(),
                    matrix(random, capacities, items, weightBound),
                    random.longs(capacities, 0, 1 + weightBound * items / 2).toArray());
        }
        int items = 1 + random.nextInt(9 / capacities);
        return Mukp.of(
                "random",
                matrix(random, items, capacities, revenueBound),
                random.longs(items, 0, weightBound).toArray(),
                random.longs(capacities, 0, 1 + weightBound * items / 2).toArray());
    }

    /** Strongly correlated, with 30 dimensions: no solver proves anything about it in the time of a test. */
    static Instance hard() {
        Random random = new Random(1);
        long[][] weights = matrix(random, 30, 250, 1000);
        long[] revenues = new long[250];
        Arrays.setAll(
                revenues, i -> Arrays.stream(weights).mapToLong(row -> row[i]).sum() / 30 + random.nextInt(500));
        long[] capacities = Arrays.stream(weights)
                .mapToLong(row -> Arrays.stream(row).sum() / 4)
                .toArray();
        return Mdkp.of("hard", revenues, weights, capacities);
    }

    private static long[][] matrix(Random random, int rows, int columns, long bound) {
        return Stream.generate(() -> random.longs(columns, 0, bound).toArray())
                .limit(rows)
                .toArray(long[][]::new);
    }
}
