package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.input.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a table that hold anything, and the {@code --columns} that a refusal suggests for them. */
final class TableColumns {
    private static final int MAX_LISTED = 12;

    private final TableParts parts;

    /** The rows that are not named like sums. */
    private final List<Line> items;

    private final List<TableColumn> columns;

    TableColumns(TableParts parts) {
        this.parts = parts;
        List<Line> plain = parts.rows().stream()
                .filter(row -> parts.summaryName(row) != SummaryName.SURE)
                .toList();
        items = plain.isEmpty() ? parts.rows() : plain;
        columns = IntStream.range(0, parts.width())
                .mapToObj(index -> new TableColumn(parts, items, index))
                .filter(column -> !column.isEmpty() || !column.heading().isEmpty())
                .toList();
        refuseRaggedRows();
    }

    List<TableColumn> all() {
        return columns;
    }

    List<TableColumn> with(Role role) {
        return where(column -> column.role() == role);
    }

    /** Those that have no role yet. */
    List<TableColumn> open() {
        return where(column -> column.role() == null);
    }

    InputException refusal(String cause) {
        return new InputException(parts.first().place(), cause);
    }

    /** The option that gives these roles, and to the other columns their own or the likelier one. */
    String option(Map<TableColumn, Role> roles) {
        return "--columns "
                + columns.stream()
                        .limit(MAX_LISTED)
                        .map(column ->
                                roles.getOrDefault(column, likelyRole(column)).label())
                        .collect(Collectors.joining(",", "", columns.size() > MAX_LISTED ? ",..." : ""));
    }

    /** The options for the two ways in which the open columns can be a revenue and a weight. */
    String bothOrders() {
        List<TableColumn> open = open();
        if (open.size() != 2) {
            return "--columns with one of item, revenue, weight, capacity, quantity and ignore for each of its "
                    + columns.size() + " columns";
        }
        return option(Map.of(open.get(0), Role.REVENUE, open.get(1), Role.WEIGHT)) + " or "
                + option(Map.of(open.get(0), Role.WEIGHT, open.get(1), Role.REVENUE));
    }

    private static Role likelyRole(TableColumn column) {
        Role role = column.role();
        if (role != null) {
            return role;
        }
        return column.meaning().leaning() > 0 ? Role.REVENUE : Role.WEIGHT;
    }

    List<TableColumn> where(Predicate<TableColumn> test) {
        return columns.stream().filter(test).toList();
    }

    boolean isFirst(TableColumn column) {
        return column.equals(columns.get(0));
    }

    boolean has(HeadingMeaning meaning) {
        return columns.stream().anyMatch(column -> column.meaning() == meaning);
    }

    /** A header that ends before the rows do may have all its headings one place too far left. */
    boolean hasWholeHeader() {
        return !parts.heading(last().index()).isEmpty();
    }

    void refuseShortHeader() {
        if (parts.hasHeader() && !hasWholeHeader()) {
            throw new InputException(
                    items.get(0).place(),
                    surplus(items.get(0), last())
                            + "quote any cell that holds the delimiter, or if the header lacks one, give "
                            + bothOrders());
        }
    }

    void refuseMissingHeader() {
        if (!parts.hasHeader()) {
            throw refusal("the table has no header, so say what its columns hold: " + bothOrders()
                    + ", with --capacity unless a row states it"
                    + (columns.size() > 2 * items.size()
                            ? "; if each column is an item, start the lines with the cells 'revenue' and 'weight' instead"
                            : ""));
        }
    }

    private TableColumn last() {
        return columns.get(columns.size() - 1);
    }

    /** A cell too many or too few shifts the numbers behind it into other columns. */
    private void refuseRaggedRows() {
        int width = parts.hasHeader()
                ? parts.first().cells().size()
                : items.get(0).cells().size();
        for (TableColumn column : columns) {
            boolean surplus = column.index() >= width && column.heading().isEmpty() && !column.isFull();
            boolean missing = parts.delimiter() == ' ' && !column.isFull();
            for (Line row : surplus || missing ? parts.body() : List.<Line>of()) {
                String cell = row.cell(column.index());
                if (surplus && !cell.isEmpty()) {
                    throw new InputException(
                            row.place(),
                            surplus(row, column)
                                    + (parts.capacityRows().contains(row)
                                            ? "put each capacity under its column, and each knapsack in a row of its own"
                                            : "quote any cell that holds the delimiter, or remove what is no part of"
                                                    + " the table"));
                }
                if (!surplus && cell.isEmpty() && parts.summaryName(row) != SummaryName.SURE) {
                    throw row.tooShort();
                }
            }
        }
    }

    private static String surplus(Line row, TableColumn column) {
        return InputException.quote(row.cell(column.index())) + " is in column " + (column.index() + 1)
                + ", which has no heading; ";
    }
}
