package io.qgrid.reporting.statistics;

import java.util.List;

/**
 * Part of a table.
 *
 * @param total how many rows the whole table has
 * @param offset how many come before these
 */
public record Page<T>(long total, long offset, List<T> rows) {
    /** Which part is wanted. */
    public record Slice(long offset, int limit) {
        public static Slice first(int limit) {
            return new Slice(0, limit);
        }
    }

    public static <T> Page<T> of(List<T> all, Slice range) {
        return new Page<>(
                all.size(),
                range.offset(),
                all.stream().skip(range.offset()).limit(range.limit()).toList());
    }
}
