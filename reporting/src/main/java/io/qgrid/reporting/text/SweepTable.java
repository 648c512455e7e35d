package io.qgrid.reporting.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of one knapsack variant or one program as text: a line per multiplier and per size, with the series side by side. */
final class SweepTable {
    private static final int MAX_LINES = 64;
    private static final int LABEL_WIDTH = 72;
    private static final int SERIES_WIDTH = SeriesNames.WORD_WIDTH;

    private final Map<String, Map<Series, Map<String, @Nullable Object>>> multipliers = new LinkedHashMap<>();
    private final Map<String, Map<Series, Map<String, @Nullable Object>>> sizes = new LinkedHashMap<>();
    private final boolean thinned;

    SweepTable(List<Map<String, @Nullable Object>> byMultiplier, List<Map<String, @Nullable Object>> bySize) {
        MultiplierAxes axes = new MultiplierAxes(byMultiplier);
        List<Map<String, @Nullable Object>> shown = axes.thinned(byMultiplier);
        shown.forEach(row -> put(multipliers, axes.label(row), row));
        thinned = shown.size() < byMultiplier.size() || multipliers.size() > MAX_LINES;
        multipliers
                .keySet()
                .retainAll(multipliers.keySet().stream().limit(MAX_LINES).toList());
        bySize.stream()
                .sorted(Comparator.comparing((Map<String, @Nullable Object> row) -> decimal(row, "items"))
                        .thenComparing(row -> decimal(row, "constraints")))
                .forEach(row -> put(sizes, row.get("items") + " x " + row.get("constraints"), row));
    }

    /** Whether some multipliers are left out. */
    boolean isThinned() {
        return thinned;
    }

    /** As many series as fit go side by side, and the rest into further tables. */
    String text(List<Series> series, SeriesNames names, boolean bestFeasible) {
        int labelWidth =
                multipliers.keySet().stream().mapToInt(String::length).reduce("multiplier".length(), Math::max);
        int abreast = Math.max(1, (TextGrid.WIDTH - labelWidth - 2) / (SERIES_WIDTH + 2));
        int tables = (series.size() + abreast - 1) / abreast;
        List<String> texts = new ArrayList<>();
        for (int t = 0; t < tables; t++) {
            List<Series> shown = series.subList(t * series.size() / tables, (t + 1) * series.size() / tables);
            TextGrid grid = new TextGrid(1);
            addHeadings(grid, shown.stream().map(names::words).toList());
            addLines(grid, "multiplier", multipliers, shown, bestFeasible);
            if (!sizes.isEmpty()) {
                addLines(grid, "size", sizes, shown, bestFeasible);
            }
            texts.add(grid.toString());
        }
        return String.join("\n", texts);
    }

    private static void addHeadings(TextGrid grid, List<List<String>> words) {
        int lines = words.stream().mapToInt(List::size).max().orElse(0);
        for (int line = 0; line < lines; line++) {
            List<String> cells = new ArrayList<>(List.of(""));
            for (List<String> name : words) {
                String word = line < name.size() ? TextGrid.plain(name.get(line), SERIES_WIDTH) : "";
                cells.add(word + " ".repeat(Math.max(0, SERIES_WIDTH - word.length())));
            }
            grid.add(cells.toArray(String[]::new));
        }
    }

    private static void addLines(
            TextGrid grid,
            String heading,
            Map<String, Map<Series, Map<String, @Nullable Object>>> lines,
            List<Series> shown,
            boolean bestFeasible) {
        List<String> headings = new ArrayList<>(List.of(heading));
        shown.forEach(series -> headings.add(figures("feas", "opt", "gap", bestFeasible ? "" : "weak")));
        grid.add(headings.toArray(String[]::new));
        lines.forEach((label, rows) -> {
            List<String> cells = new ArrayList<>(List.of("  " + TextGrid.shortened(label, LABEL_WIDTH)));
            shown.forEach(series -> cells.add(figures(rows.getOrDefault(series, Map.of()), bestFeasible)));
            grid.add(cells.toArray(String[]::new));
        });
    }

    private static String figures(Map<String, @Nullable Object> row, boolean bestFeasible) {
        String prefix = bestFeasible ? "best_feasible_" : "";
        return figures(
                TextGrid.rate(row.get(bestFeasible ? "best_feasible_rate" : "feasible_rate")),
                TextGrid.rate(row.get(prefix + "optimal_rate")),
                TextTables.gap(row, prefix + "mean_gap"),
                bestFeasible ? "" : TextGrid.rate(row.get("too_weak_rate")));
    }

    /** A mark on the gap takes the place of the space after it. */
    private static String figures(String feasible, String optimal, String gap, String weak) {
        return "%4s %4s %6s%4s".formatted(feasible, optimal, gap.endsWith("*") ? gap : gap + " ", weak);
    }

    private static void put(
            Map<String, Map<Series, Map<String, @Nullable Object>>> lines,
            String label,
            Map<String, @Nullable Object> row) {
        lines.computeIfAbsent(label, key -> new HashMap<>()).put(Series.of(row), row);
    }

    private static BigDecimal decimal(Map<String, @Nullable Object> row, String column) {
        return new BigDecimal(Objects.toString(row.get(column), "-1"));
    }
}
