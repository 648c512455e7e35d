package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Capacities that follow a label, as in {@code capacity,9} or {@code Max weight: 9 kg}, and stand under no column. */
record StatedCapacity(Line line, String label, List<String> values) {
    private static final int MAX_LENGTH = 200;

    /** Without a sign or a verb, only the word "capacity" will do: "Budget 2025" is a title. */
    private static final Pattern IN_ONE_CELL = Pattern.compile("(?i)(.*?[^\\s:=])\\s*+"
            + "(?:[:=]|<=|\\sis\\s|\\sof\\s|(?<=capacity)\\s(?!20[1-9]\\d$))\\s*+([^:=]*?)\\)?\\.?");

    private static final Pattern YEAR = Pattern.compile("20[1-9]\\d");

    static boolean isIn(Line line) {
        return of(line) != null;
    }

    /** The statement that a line makes, if it holds nothing else. */
    static @Nullable StatedCapacity of(Line line) {
        List<String> cells =
                line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        if (cells.isEmpty() || cells.get(0).length() > MAX_LENGTH) {
            return null;
        }
        String label = cells.get(0);
        if (cells.size() == 1) {
            String text = label.replace("*", "");
            Matcher parts = IN_ONE_CELL.matcher(text.endsWith(")") ? text.replace("(", "") : text);
            boolean states = parts.matches() && isLabel(parts.group(1)) && CellNumber.isNumber(parts.group(2));
            return states ? new StatedCapacity(line, parts.group(1), List.of(parts.group(2))) : null;
        }
        // In "capacity: 1,200" the delimiter has split the number.
        if (CellNumber.isNumber(label) || label.matches(".*[:=].*\\d.*") || !isLabel(label)) {
            return null;
        }
        List<String> values = new ArrayList<>();
        for (String cell : cells.subList(1, cells.size())) {
            if (CellNumber.isNumber(cell) || cell.startsWith("=")) {
                values.add(cell);
            } else if (CellNumber.isUnit(cell) && !values.isEmpty()) {
                values.add(values.remove(values.size() - 1) + " " + cell);
            } else if (!Line.isDash(cell) && !cell.equals(":")) {
                return null;
            }
        }
        boolean title =
                values.size() == 1 && YEAR.matcher(values.get(0)).matches() && !HeadingMeaning.CAPACITY.occursIn(label);
        return values.isEmpty() || title ? null : new StatedCapacity(line, label, values);
    }

    /** For a capacity row whose numbers stand under no column of amounts. */
    static StatedCapacity ofRow(Line row) {
        List<String> cells = row.cells();
        List<String> behind = cells.subList(cells.indexOf(row.label()) + 1, cells.size());
        return new StatedCapacity(
                row, row.label(), behind.stream().filter(CellNumber::hasDigit).toList());
    }

    List<Cell> cells() {
        return values.stream().map(value -> new Cell(line, label, value)).toList();
    }

    private static boolean isLabel(String label) {
        return HeadingMeaning.namesCapacity(label) || label.matches("[#\\s]*+[WC][\\s:=]*+");
    }
}
