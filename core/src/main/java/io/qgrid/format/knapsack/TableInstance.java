package io.qgrid.format.knapsack;

import io.qgrid.format.knapsack.Sheet.Line;
import io.qgrid.input.InputException;
import io.qgrid.problem.knapsack.Labels;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet table with a row per item and a last row of capacities. Its columns are {@code item,revenue} and one
 * per dimension (MDKP), or {@code item,weight} and one of revenues per knapsack (MUKP).
 */
public final class TableInstance {
    public static final String HEADERS = "'item,revenue,...' (MDKP) or 'item,weight,...' (MUKP)";

    /** As in "Weight (kg)" or "Profit [EUR]". */
    private static final String UNIT = "( ?[(\\[].*[)\\]])?";

    private static final Pattern ITEM = word("items?");
    private static final Pattern REVENUE = word("(revenue|profit|value)s?" + UNIT);
    private static final Pattern OWN_AMOUNT = word("(revenue|profit|value|weight)s?" + UNIT);
    private static final Pattern CAPACITY = word("capacity|capacities");
    private static final Pattern TOTAL = word("((grand |sub-?)?totals?|sum):?");
    private static final Pattern NO_CAPACITY = word("|0|[-\u2013\u2014]");

    private final Line header;
    private final List<Line> items;
    private final Line capacities;
    private final Notation notation;
    private final int nameColumn;

    /** Revenues for MDKP and weights for MUKP: the one column of numbers that has no capacity. */
    private final int ownColumn;

    private final int[] capacityColumns;

    private TableInstance(Sheet sheet, int headerLine, InstanceCollector collector) {
        List<Line> rows = sheet.rows();
        if (rows.isEmpty() || !isHeader(rows.get(0).cells())) {
            throw new InputException(
                    "line " + headerLine, "the header has stray quotation marks; it should read " + HEADERS);
        }
        header = rows.get(0);
        nameColumn = columns(header.cells(), ITEM)[0];
        int last = capacityRow(rows);
        items = rows.subList(1, last);
        capacities = rows.get(last);
        refuseTotals();
        rows.forEach(row -> checkWidth(row, sheet.delimiter()));
        long named = header.cells().stream().filter(cell -> !cell.isEmpty()).count();
        collector.reserve(header.place(), items.size(), named - 2);
        notation = new Notation(sheet.delimiter());
        int[] candidates = columns(header.cells(), OWN_AMOUNT);
        ownColumn = Arrays.stream(candidates)
                .filter(column -> NO_CAPACITY.matcher(capacities.cell(column)).matches())
                .min()
                .orElseThrow(() -> new InputException(
                        capacities.place(),
                        "the capacity row must be empty under " + InputException.quote(header.cell(candidates[0]))
                                + ", with each capacity under its own column"));
        capacityColumns = IntStream.range(0, header.cells().size())
                .filter(column -> column != nameColumn
                        && column != ownColumn
                        && !header.cell(column).isEmpty())
                .filter(column -> !holdsRemarks(rows.subList(1, rows.size()), column))
                .toArray();
    }

    public static boolean recognises(String text) {
        return Sheet.findHeader(text, TableInstance::isHeader) != null;
    }

    /** For a text that has no header: names the column that a line lacks to be one, if there is such a line. */
    public static void refuseHalfAHeader(String text) {
        for (Pattern present : List.of(ITEM, OWN_AMOUNT)) {
            Sheet.HeaderPlace line =
                    Sheet.findHeader(text, cells -> cells.size() > 1 && columns(cells, present).length > 0);
            if (line != null) {
                throw new InputException(
                        "line " + line.line(),
                        "the header has no column called " + (present.equals(ITEM) ? "'revenue' or 'weight'" : "'item'")
                                + "; it should read " + HEADERS);
            }
        }
    }

    public static void read(String text, InstanceCollector collector) {
        Sheet.HeaderPlace start = Sheet.findHeader(text, TableInstance::isHeader);
        if (start == null) {
            refuseHalfAHeader(text);
            throw new InputException("line 1", "found no header; a table starts with " + HEADERS);
        }
        TableInstance table = new TableInstance(Sheet.read(text, start), start.line(), collector);
        if (table.capacityColumns.length == 0) {
            throw new InputException(table.header.place(), "no column of numbers has a capacity under it");
        }
        collector.add(table.builder().labelled(table.labels()));
    }

    private KnapsackBuilder builder() {
        for (Line row : items) {
            learnFrom(row, ownColumn);
            Arrays.stream(capacityColumns).forEach(column -> learnFrom(row, column));
        }
        Arrays.stream(capacityColumns).forEach(column -> learnFrom(capacities, column));
        List<BigDecimal> own = new ArrayList<>();
        List<BigDecimal> byItem = new ArrayList<>();
        for (Line row : items) {
            own.add(amount(row, ownColumn));
            byItem.addAll(amounts(row));
        }
        List<BigDecimal> bounds = amounts(capacities);
        if (!REVENUE.matcher(header.cell(ownColumn)).matches()) {
            return KnapsackBuilder.mukp(byItem, own, bounds);
        }
        List<List<BigDecimal>> byDimension = IntStream.range(0, bounds.size())
                .mapToObj(d -> IntStream.range(0, own.size())
                        .mapToObj(i -> byItem.get(i * bounds.size() + d))
                        .toList())
                .toList();
        return KnapsackBuilder.mdkp(own, byDimension, bounds);
    }

    private Labels labels() {
        return new Labels(
                IntStream.range(0, items.size())
                        .mapToObj(i -> name(items.get(i), nameColumn, i + 1))
                        .toList(),
                Arrays.stream(capacityColumns)
                        .mapToObj(column -> name(header, column, column))
                        .toList());
    }

    private int capacityRow(List<Line> rows) {
        int last = IntStream.range(1, rows.size())
                .filter(r -> CAPACITY.matcher(rows.get(r).cell(nameColumn)).matches())
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                rows.get(rows.size() - 1).place(),
                                "the table ends without a row named 'capacity'; add it, or check that the file is not cut off"));
        if (last + 1 < rows.size()) {
            throw new InputException(
                    rows.get(last + 1).place(), "this row is left over after the capacity row, which must be the last");
        }
        return last;
    }

    /** Read as an item, a row of sums would become R*, and so raise every penalty unnoticed. */
    private void refuseTotals() {
        boolean named = items.stream().anyMatch(row -> !row.cell(nameColumn).isEmpty());
        for (Line row : items) {
            String name = row.cell(nameColumn);
            if (TOTAL.matcher(name).matches()) {
                throw new InputException(
                        row.place(),
                        InputException.quote(name)
                                + " looks like a row of sums; remove it, or rename it if it is an item");
            }
            if (named && name.isEmpty()) {
                throw new InputException(
                        row.place(), "this row has no name, and others have; name it, or remove it if it holds sums");
            }
        }
    }

    private void checkWidth(Line row, char delimiter) {
        for (int column = 0; column < row.cells().size(); column++) {
            if (header.cell(column).isEmpty() && !row.cell(column).isEmpty()) {
                String hint = delimiter == ',' ? ", or quote a cell that holds a comma" : "";
                throw new InputException(
                        row.place(),
                        InputException.quote(row.cell(column)) + " is in column " + (column + 1)
                                + ", which has no heading; remove it, name the column" + hint);
            }
        }
    }

    private void learnFrom(Line row, int column) {
        try {
            notation.learnFrom(row.cell(column));
        } catch (InputException e) {
            throw refusal(row, column, e.getMessage());
        }
    }

    private List<BigDecimal> amounts(Line row) {
        return Arrays.stream(capacityColumns)
                .mapToObj(column -> amount(row, column))
                .toList();
    }

    private BigDecimal amount(Line row, int column) {
        if (row.cell(column).isEmpty()) {
            throw refusal(row, column, "the cell is empty or the row too short; write 0 if that is meant");
        }
        try {
            return notation.read(row.cell(column));
        } catch (InputException e) {
            throw refusal(row, column, e.getMessage());
        }
    }

    private InputException refusal(Line row, int column, @Nullable String cause) {
        return new InputException(
                row.place() + ", column " + InputException.quote(header.cell(column)), String.valueOf(cause));
    }

    /** Text with no digit in any row cannot be a damaged column of numbers. */
    private static boolean holdsRemarks(List<Line> rows, int column) {
        return rows.stream().noneMatch(row -> row.cell(column).chars().anyMatch(Character::isDigit))
                && rows.stream().anyMatch(row -> !row.cell(column).isEmpty());
    }

    private static String name(Line row, int column, int number) {
        String name = InputException.at(row.place(), () -> KnapsackBuilder.name(row.cell(column)));
        return name.isEmpty() ? Integer.toString(number) : name;
    }

    private static boolean isHeader(List<String> cells) {
        return columns(cells, ITEM).length > 0 && columns(cells, OWN_AMOUNT).length > 0;
    }

    private static int[] columns(List<String> cells, Pattern word) {
        return IntStream.range(0, cells.size())
                .filter(column -> word.matcher(cells.get(column)).matches())
                .toArray();
    }

    private static Pattern word(String spellings) {
        return Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
    }
}
