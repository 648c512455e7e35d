package io.qgrid.format.table;

import io.qgrid.input.InputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units are never converted, so numbers that are added or compared must have the same one. */
final class Units {
    private static final Pattern IN_HEADING =
            Pattern.compile("[(\\[](?:in )?([^)\\]]++)[)\\]]|[_ /]([^_ /(\\[:]++):?$");
    private static final Pattern MULTIPLE = Pattern.compile("(?i).*(000|thousand|million|\\b(k|m|mn|mio|bn)\\b).*");

    private Units() {}

    /** The unit that a heading or a label names, as in "Weight (kg)" and "weight_kg"; or an empty one. */
    static String in(String heading) {
        Matcher matcher = IN_HEADING.matcher(heading);
        if (!matcher.find()) {
            return CellNumber.isMeasure(heading) ? String.valueOf(CellNumber.unitCalled(heading)) : "";
        }
        String word = matcher.group(1) == null ? matcher.group(2) : matcher.group(1);
        String unit = CellNumber.unitCalled(word);
        if (unit == null) {
            return matcher.group(1) != null && MULTIPLE.matcher(word).matches() ? word.toLowerCase(Locale.ROOT) : "";
        }
        return unit;
    }

    /**
     * Refuses a column's cells and capacities unless they can be in one unit. Among the items only a currency may be left
     * out, and a capacity may leave out any unit but per cent and a multiple such as $k.
     *
     * @param headed the unit in the column's heading
     * @return the unit that the cells name, or an empty one
     */
    static String check(String headed, List<Cell> items, List<Cell> capacities) {
        String typed = items.stream()
                .map(cell -> cell.figure().unit())
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
        String unit = typed.isEmpty() ? headed : typed;
        for (Cell cell : items) {
            String own = cell.figure().unit();
            boolean mayLack = CellNumber.isCurrency(unit) || unit.equals(headed) || isZero(cell);
            if (!own.equals(unit) && !(own.isEmpty() && mayLack)) {
                throw mixed(cell, unit);
            }
        }
        for (Cell cell : capacities) {
            String own = cell.figure().unit().isEmpty()
                    ? in(cell.heading())
                    : cell.figure().unit();
            boolean scaled = CellNumber.isScaled(own) || CellNumber.isScaled(typed);
            if (!own.equals(unit) && (scaled || !(own.isEmpty() || unit.isEmpty())) && !isZero(cell)) {
                throw mixed(cell, unit);
            }
        }
        return typed;
    }

    private static boolean isZero(Cell cell) {
        return Double.parseDouble(cell.figure().guess()) == 0;
    }

    private static InputException mixed(Cell cell, String unit) {
        return cell.refusal(InputException.quote(cell.text()) + " is not written like the other numbers, which are "
                + (unit.isEmpty() ? "bare" : "in " + InputException.quote(unit))
                + "; convert it, and write it as they are written");
    }
}
