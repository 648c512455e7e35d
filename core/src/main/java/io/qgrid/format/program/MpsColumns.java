package io.qgrid.format.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Splits a line of an MPS file into its fields. */
final class MpsColumns {
    /** Where the six fields of the fixed format start and end, from 0. */
    private static final int[][] FIELDS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

    /** Punched cards kept what lies behind this column for their own numbering. */
    private static final int LAST_COLUMN = 72;

    private MpsColumns() {}

    /** The words before a comment. From the third word on, a dollar sign or a star starts one, unless it starts a name. */
    static List<String> free(List<String> words, Predicate<String> isName) {
        for (int at = 2; at < words.size(); at++) {
            String word = words.get(at);
            if ((word.startsWith("$") || word.startsWith("*")) && !isName.test(word)) {
                return words.subList(0, at);
            }
        }
        return words;
    }

    /** The fields that are not empty. Nothing where text between or behind them shows that the columns are not fixed. */
    static Optional<List<String>> fixed(String line) {
        List<String> fields = new ArrayList<>();
        StringBuilder outside = new StringBuilder();
        int done = 0;
        for (int[] field : FIELDS) {
            int start = Math.min(field[0], line.length());
            outside.append(line, done, start);
            done = Math.min(field[1], line.length());
            fields.add(line.substring(start, done).strip());
        }
        outside.append(line, done, Math.min(line.length(), LAST_COLUMN));
        fields.removeIf(String::isEmpty);
        return outside.toString().isBlank() ? Optional.of(fields) : Optional.empty();
    }
}
