package io.qgrid.aggregator.statistics;

import java.util.List;

/**
 * Part of a table.
 *
 * @param total how many rows the whole table has
 * @param offset how many come before these
 */
public record Page<T>(long total, long offset, List<T> rows) {
    /** Which part is wanted. */
    public record Range(long offset, int limit) {
        public static Range first(int limit) {
            return new Range(0, limit);
        }
    }

    public static <T> Page<T> of(List<T> all, Range range) {
        return new Page<>(
                all.size(),
                range.offset(),
                all.stream().skip(range.offset()).limit(range.limit()).toList());
    }
}
