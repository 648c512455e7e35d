package io.qgrid.format;

import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Collects the instances of one file, within the limits on a file, and names those that have no name. */
final class InstanceCollector {
    static final int MAX_INSTANCES = 100_000;
    static final long MAX_COEFFICIENTS = 10L * Knapsack.MAX_COEFFICIENTS;

    private final List<KnapsackBuilder> builders = new ArrayList<>();
    private long coefficients;

    /** Refuses a size before anything is allocated for it. */
    void reserve(String place, long items, long capacities) {
        try {
            reserve(items, capacities);
        } catch (InputException e) {
            throw new InputException(place, String.valueOf(e.getMessage()));
        }
    }

    private void reserve(long items, long capacities) {
        Knapsack.checkSize(items, capacities);
        coefficients += items * capacities;
        if (builders.size() >= MAX_INSTANCES || coefficients > MAX_COEFFICIENTS) {
            throw new InputException("the file holds more than the limit of " + MAX_INSTANCES + " instances or "
                    + MAX_COEFFICIENTS + " coefficients in all; split it");
        }
    }

    void add(KnapsackBuilder builder) {
        builders.add(builder);
    }

    /** An instance with no name takes the file's, and its number where there are several. */
    List<Instance> instances(String fileName) {
        if (builders.isEmpty()) {
            throw new InputException("the file holds no instance");
        }
        return IntStream.range(0, builders.size())
                .mapToObj(k -> builders.get(k).build(builders.size() == 1 ? fileName : fileName + "-" + (k + 1)))
                .toList();
    }
}
