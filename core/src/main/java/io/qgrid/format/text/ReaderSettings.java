package io.qgrid.format.text;

import io.qgrid.program.Sense;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file, in options or beside {@code file} in an experiment. Null or empty leaves it to the file.
 *
 * @param capacities one for each dimension or knapsack, in place of those in the file
 * @param columns a word for each column, from left to right
 * @param sheet a sheet's name, or its number from 1
 * @param items how many items there are, where a row may be an item or not
 */
public record ReaderSettings(
        @Nullable String format,
        @Nullable Sense sense,
        List<String> capacities,
        List<String> columns,
        @Nullable String sheet,
        @Nullable Integer items) {
    public static ReaderSettings of(@Nullable String format, @Nullable Sense sense) {
        return new ReaderSettings(format, sense, List.of(), List.of(), null, null);
    }

    /** The entries of a list such as {@code 7,6}. */
    public static List<String> entries(@Nullable String list) {
        return list == null
                ? List.of()
                : Stream.of(list.split(",", -1)).map(String::strip).toList();
    }

    /** The options that are given, of those that only some formats take. */
    public List<String> tableOptions() {
        return Stream.of(
                        capacities.isEmpty() ? "" : "--capacity",
                        columns.isEmpty() ? "" : "--columns",
                        sheet == null ? "" : "--sheet",
                        items == null ? "" : "--items")
                .filter(option -> !option.isEmpty())
                .toList();
    }
}
