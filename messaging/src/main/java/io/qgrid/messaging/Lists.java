package io.qgrid.messaging;

import java.util.Arrays;
import java.util.List;

/** Arrays to the lists that Avro's classes hold, and back. */
final class Lists {
    private Lists() {}

    static List<Integer> of(int[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    static List<Long> of(long[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    static int[] ints(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    static long[] longs(List<Long> numbers) {
        return numbers.stream().mapToLong(Long::longValue).toArray();
    }
}
