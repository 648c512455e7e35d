package io.qgrid.problem.knapsack;

import java.util.List;
import java.util.stream.IntStream;

/** Names of the items, and of the dimensions (MDKP) or knapsacks (MUKP). */
public record Labels(List<String> items, List<String> capacities) {
    /** Numbers from 1, for files that name nothing. */
    public static Labels numbered(int items, int capacities) {
        return new Labels(numbers(items), numbers(capacities));
    }

    private static List<String> numbers(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }
}
