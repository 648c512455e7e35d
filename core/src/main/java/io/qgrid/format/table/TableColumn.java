package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.input.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One column of a table: what its heading and its cells suggest, and the role that it is given. */
final class TableColumn {
    static final String GIVEN = "as --columns says";

    private static final int MAX_NAMED = 3;

    private final int index;
    private final List<String> cells;
    private final List<String> limits;
    private final ColumnNumbers numbers;
    private final List<Line> body;
    private String heading;
    private HeadingMeaning meaning;
    private @Nullable Role role;
    private String reason = "";

    /** {@code items} are the rows that are not named like sums. */
    TableColumn(TableParts parts, List<Line> items, int index) {
        this.index = index;
        heading = parts.heading(index);
        meaning = HeadingMeaning.of(heading);
        cells = items.stream().map(row -> row.cell(index)).toList();
        limits = parts.capacityRows().stream()
                .map(row -> row.cell(index))
                .filter(cell -> CellNumber.isNumber(cell)
                        || (CellNumber.hasDigit(cell) && !cell.startsWith("#") && hasNumbers()))
                .toList();
        numbers = ColumnNumbers.of(cells);
        body = parts.body();
    }

    int index() {
        return index;
    }

    String heading() {
        return heading;
    }

    HeadingMeaning meaning() {
        return meaning;
    }

    void rename(String word) {
        heading = word;
        meaning = HeadingMeaning.of(word);
    }

    /** How messages call it. */
    String name() {
        return heading.isEmpty() ? "column " + (index + 1) : InputException.quote(heading);
    }

    static String names(List<TableColumn> columns) {
        return columns.stream().limit(MAX_NAMED).map(TableColumn::name).collect(Collectors.joining(", "))
                + (columns.size() > MAX_NAMED ? " and " + (columns.size() - MAX_NAMED) + " more" : "");
    }

    List<String> cells() {
        return cells;
    }

    boolean isEmpty() {
        return limits.isEmpty() && cells.stream().allMatch(String::isEmpty);
    }

    boolean isFull() {
        return cells.stream().noneMatch(String::isEmpty);
    }

    boolean hasNumbers() {
        return cells.stream().anyMatch(CellNumber::isNumber);
    }

    /** Once, or repeated in each row but a last few of sums. Two equal numbers among ten may be two knapsacks. */
    boolean holdsOneNumber() {
        int count = numbers.present().length;
        return numbers.isConstant()
                && (count == 1 || count == cells.size() || count >= Math.max(ColumnNumbers.EVIDENCE, cells.size() - 2));
    }

    /** Whether a capacity row has a number in this column. */
    boolean isLimited() {
        return !limits.isEmpty();
    }

    boolean isLimitedToZero() {
        return isLimited() && Arrays.stream(ColumnNumbers.of(limits).values()).allMatch(limit -> limit == 0);
    }

    /** The items' numbers. */
    ColumnNumbers numbers() {
        return numbers;
    }

    /** The numbers of all rows, with those of the capacity rows. */
    ColumnNumbers withLimits() {
        return limits.isEmpty()
                ? numbers
                : ColumnNumbers.of(body.stream().map(row -> row.cell(index)).toList());
    }

    @Nullable
    Role role() {
        return role;
    }

    String reason() {
        return reason;
    }

    boolean isGiven() {
        return reason.equals(GIVEN);
    }

    void assign(Role given, String why) {
        role = given;
        reason = why;
    }
}
