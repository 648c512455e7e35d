package io.qgrid.reporting.text;

import io.qgrid.input.Decimals;
import io.qgrid.penalty.Lambdas;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The multipliers in some cells, with an axis for the common one and for each group that has its own. */
final class MultiplierAxes {
    private static final String COMMON = "";
    private static final Pattern GROUP = Pattern.compile("(?s)(.+?)=(\\d+(?:\\.\\d+)?)(?: |$)");
    /** How many values of each axis a table shows, by the number of axes that are swept. */
    private static final int[] SHOWN_VALUES = {11, 11, 4, 3, 2};

    private static final int LEAST_DIGITS = 4;
    private static final int GROUP_WIDTH = 16;

    private final SortedMap<String, SortedSet<BigDecimal>> axes = new TreeMap<>();
    private final MathContext digits;

    MultiplierAxes(List<Map<String, @Nullable Object>> cells) {
        cells.forEach(cell -> of(cell).forEach((axis, value) ->
                axes.computeIfAbsent(axis, key -> new TreeSet<>()).add(value)));
        int precision = LEAST_DIGITS;
        while (!tellsApart(new MathContext(precision))) {
            precision++;
        }
        digits = new MathContext(precision);
    }

    /** The cells at evenly spaced values of each axis, in the order of their multipliers. */
    List<Map<String, @Nullable Object>> thinned(List<Map<String, @Nullable Object>> cells) {
        int swept = (int) axes.keySet().stream().filter(this::isSwept).count();
        int most = SHOWN_VALUES[Math.min(swept, SHOWN_VALUES.length - 1)];
        Map<String, List<BigDecimal>> shown = new HashMap<>();
        axes.forEach((axis, values) -> shown.put(axis, spread(values, most)));
        return cells.stream()
                .filter(cell -> of(cell).entrySet().stream()
                        .allMatch(own ->
                                shown.getOrDefault(own.getKey(), List.of()).contains(own.getValue())))
                .sorted(Comparator.comparing(this::coordinates, Arrays::compare))
                .toList();
    }

    /** A cell's heading in a sweep. For a program it leaves out the multipliers that all cells share. */
    String label(Map<String, @Nullable Object> cell) {
        if (!ProgramTables.isProgram(cell)) {
            return TextGrid.number(cell.get("multiplier")) + knapsackGroups(cell);
        }
        Map<String, BigDecimal> shown = of(cell);
        if (shown.keySet().stream().anyMatch(this::isSwept)) {
            shown.keySet().removeIf(axis -> !isSwept(axis));
        }
        return String.join(" ", words(shown));
    }

    /** What follows a knapsack's common multiplier: the second one after a slash, and any other by its group's name. */
    private static String knapsackGroups(Map<String, @Nullable Object> row) {
        Object second = row.get("assignment_multiplier");
        Object others = row.get("group_multipliers");
        return (second == null ? "" : "/" + TextGrid.number(second)) + (others == null ? "" : " " + others);
    }

    /** A cell's value on each axis, or null where it has none. */
    private BigDecimal[] coordinates(Map<String, @Nullable Object> cell) {
        return axes.keySet().stream().map(of(cell)::get).toArray(BigDecimal[]::new);
    }

    private List<String> words(Map<String, BigDecimal> multipliers) {
        List<String> words = new ArrayList<>();
        multipliers.forEach((axis, value) ->
                words.add((axis.equals(COMMON) ? "" : TextGrid.shortened(axis, GROUP_WIDTH) + "=") + rounded(value)));
        return words;
    }

    /** Geometric ranges have long values, so very small and very large ones get an exponent. */
    String rounded(BigDecimal value) {
        BigDecimal rounded = value.round(digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? Decimals.print(rounded)
                : Decimals.print(rounded.movePointLeft(exponent)) + "e" + exponent;
    }

    private boolean isSwept(String axis) {
        return axes.getOrDefault(axis, Collections.emptySortedSet()).size() > 1;
    }

    private boolean tellsApart(MathContext rounding) {
        return axes.values().stream()
                .allMatch(values -> values.stream()
                                .map(value -> value.round(rounding).stripTrailingZeros())
                                .distinct()
                                .count()
                        == values.size());
    }

    /** A row's multipliers by axis, the common one first. */
    private static Map<String, BigDecimal> of(Map<String, @Nullable Object> row) {
        SortedMap<String, BigDecimal> multipliers = new TreeMap<>();
        Matcher group = GROUP.matcher(Objects.toString(row.get("group_multipliers"), ""));
        while (group.find()) {
            multipliers.put(group.group(1), new BigDecimal(group.group(2)));
        }
        if (row.get("assignment_multiplier") instanceof BigDecimal second) {
            multipliers.put(Lambdas.SECOND, second);
        }
        if (row.get("multiplier") instanceof BigDecimal common) {
            multipliers.put(COMMON, common);
        }
        return multipliers;
    }

    /** Evenly spaced picks, with both ends. */
    private static List<BigDecimal> spread(SortedSet<BigDecimal> values, int most) {
        List<BigDecimal> all = List.copyOf(values);
        if (all.size() <= most + most / 3) {
            return all;
        }
        return IntStream.range(0, most)
                .mapToObj(i -> all.get((int) Math.round((double) i * (all.size() - 1) / (most - 1))))
                .toList();
    }
}
