package io.qgrid.reporting.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the rows of best multipliers, and explains the marks in them. */
final class BestRanges {
    private static final int GROUP_WIDTH = 16;

    private BestRanges() {}

    /** A line for the common multiplier, and one for each group that has its own. */
    static List<String> lines(Map<String, @Nullable Object> best, Function<BigDecimal, String> print) {
        if (best.get("multiplier") == null) {
            return List.of("none feasible");
        }
        if (holds(best, "too_little_data")) {
            return List.of("too little data");
        }
        List<String> lines = new ArrayList<>(List.of(range(best, print) + (holds(best, "at_edge") ? " (edge)" : "")));
        if (best.get("group_ranges") instanceof List<?> groups) {
            for (Object group : groups) {
                Map<?, ?> own = (Map<?, ?>) group;
                lines.add(TextGrid.shortened(own.get("group"), GROUP_WIDTH) + "=" + range(own, print));
            }
        }
        return lines;
    }

    /** What the reader of these rows must know. */
    static String notes(List<Map<String, @Nullable Object>> rows) {
        if (rows.isEmpty()) {
            return "";
        }
        StringBuilder notes = new StringBuilder(
                "A range holds every multiplier that these jobs cannot tell from the very best, at 95% confidence.\n");
        if (rows.stream().anyMatch(row -> holds(row, "at_edge"))) {
            notes.append("(edge): it reaches an end of the sweep, so others as good or better may lie beyond.\n");
        }
        if (rows.stream()
                .anyMatch(row -> row.get("multiplier") != null
                        && row.get("instance") == null
                        && Objects.equals(row.get("paired_on"), "repeats")
                        && !holds(row, "too_little_data"))) {
            notes.append("With so few instances, a range holds for these and says nothing of others like them.\n");
        }
        rows.stream()
                .filter(row -> holds(row, "too_little_data"))
                .mapToLong(row -> (Long) Objects.requireNonNull(row.get("pairs_needed")))
                .max()
                .ifPresent(
                        needed -> notes.append(
                                "Too little data: it takes " + needed
                                        + " instances or repeats to tell any of these multipliers apart, and more for small differences.\n"));
        return notes.toString().lines().map(line -> TextGrid.wrap(line, "  ")).collect(Collectors.joining());
    }

    private static String range(Map<?, ?> ends, Function<BigDecimal, String> print) {
        return Stream.of("multiplier_from", "multiplier_to")
                .map(end -> print.apply((BigDecimal) Objects.requireNonNull(ends.get(end))))
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    private static boolean holds(Map<String, @Nullable Object> row, String column) {
        return Objects.equals(row.get(column), true);
    }
}
