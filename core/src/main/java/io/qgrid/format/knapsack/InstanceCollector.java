package io.qgrid.format.knapsack;

import io.qgrid.format.text.FileLimits;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.program.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Collects the instances of one file, within the limits on a file, and names those that have no name. */
public final class InstanceCollector {
    private final List<KnapsackBuilder> builders = new ArrayList<>();
    private final FileLimits limits = new FileLimits();

    private InstanceCollector() {}

    /** Makes a format's reader from one that adds a text's knapsacks to a collector. */
    public static Function<ReaderInput, List<Instance>> reader(BiConsumer<ReaderInput, InstanceCollector> knapsacks) {
        return input -> {
            InstanceCollector collector = new InstanceCollector();
            knapsacks.accept(input, collector);
            input.statedSense(Sense.MAX, "a knapsack's revenue");
            return collector.instances(input);
        };
    }

    /** Refuses a size before anything is allocated for it. */
    void reserve(String place, long items, long capacities) {
        try {
            Knapsack.checkSize(items, capacities);
            limits.reserve(items * capacities);
        } catch (InputException e) {
            throw new InputException(place, String.valueOf(e.getMessage()));
        }
    }

    void add(KnapsackBuilder builder) {
        builders.add(builder);
    }

    /** An instance with no name takes the file's, and its number where there are several. */
    private List<Instance> instances(ReaderInput input) {
        if (builders.isEmpty()) {
            throw new InputException("the file holds no instance");
        }
        return IntStream.range(0, builders.size())
                .mapToObj(k -> builders.get(k).build(input.nameOf(k, builders.size())))
                .toList();
    }
}
