package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.format.text.AmountParser;
import io.qgrid.format.text.ColumnReading;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers and names of a grid, once its rows and columns have their roles. */
public final class TableReader {
    /** Stands for the option where a message needs a capacity's place. */
    private static final Line OPTION = new Line("--capacity", 0, List.of());

    /** "# lamp" looks commented out, and "#3" does not. */
    private static final Pattern COMMENTED = Pattern.compile("(#|//)\\s*+\\D");

    private final ReaderInput input;
    private final TableParts parts;
    private final TableColumns table;
    private final List<TableColumn> limited;
    private final List<TableColumn> revenues;
    private final List<TableColumn> weights;
    private final List<TableColumn> quantities;
    private final int nameColumn;
    private final List<Line> items = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    private TableReader(CellGrid grid, ReaderInput input) {
        this.input = input;
        parts = new TableParts(grid, input);
        table = new TableColumns(parts);
        limited = ColumnRoles.assign(table, input);
        revenues = table.with(Role.REVENUE);
        weights = table.with(Role.WEIGHT);
        quantities = table.with(Role.QUANTITY);
        nameColumn = table.with(Role.ITEM).stream()
                .mapToInt(TableColumn::index)
                .findFirst()
                .orElse(-1);
        new SummaryRows(parts, amounts(), nameColumn, input).items().forEach(this::addCopies);
        if (items.isEmpty()) {
            throw table.refusal("an instance needs at least one item and one capacity");
        }
    }

    public static ItemTable read(CellGrid grid, ReaderInput input) {
        return new TableReader(grid, input).numbers();
    }

    private ItemTable numbers() {
        Capacities capacities = new Capacities(parts, table, limited, input);
        List<Cell> given = input.capacities().stream()
                .map(text -> new Cell(OPTION, "", text))
                .toList();
        List<Cell> stated = given.isEmpty() ? capacities.stated() : List.of();
        List<Cell> bounds = given.isEmpty() ? stated : given;
        Notation notation = new Notation(
                parts.delimiter(),
                Stream.concat(amounts().stream().map(this::cells), Stream.of(stated))
                        .toList(),
                input);
        List<List<BigDecimal>> revenueNumbers =
                revenues.stream().map(column -> notation.read(cells(column))).toList();
        List<List<BigDecimal>> weightNumbers =
                weights.stream().map(column -> notation.read(cells(column))).toList();
        capacities.checkCount(bounds.size());
        checkUnits(bounds);
        List<BigDecimal> numbers = given.isEmpty()
                ? notation.read(stated)
                : given.stream()
                        .map(cell -> cell.placing(
                                () -> AmountParser.parse(cell.figure().digits())))
                        .toList();
        if (!given.isEmpty() && capacities.areStated()) {
            input.note(ReaderInput.REPLACED);
        }
        boolean knapsacks = bounds.size() > limited.size();
        if (knapsacks) {
            checkKnapsacks(bounds, numbers, weightNumbers.get(0));
        }
        report();
        List<String> capacityNames = knapsacks
                ? Labels.numbered(0, bounds.size()).capacities()
                : limited.stream()
                        .map(column -> name(parts.first(), column.heading(), column.index() + 1))
                        .toList();
        return new ItemTable(
                knapsacks || limited.equals(revenues),
                revenueNumbers,
                weightNumbers,
                numbers,
                new Labels(names, capacityNames));
    }

    /** An item that may be taken several times becomes that many items. */
    private void addCopies(Line row) {
        String name = name(row, row.cell(nameColumn), names.size() + 1);
        if (COMMENTED.matcher(row.cell(0)).lookingAt()) {
            input.noteOnce(
                    "comment",
                    "took " + InputException.quote(row.cell(0)) + " (" + row.place()
                            + ") as an item; a comment has only one cell");
        }
        long copies = 1;
        for (TableColumn column : quantities) {
            Cell cell = cell(row, column);
            String digits = cell.figure().digits();
            copies = cell.placing(() -> Decimals.parseWhole(
                    digits, 0, Knapsack.MAX_COEFFICIENTS / amounts().size() - items.size()));
        }
        if (copies == 0) {
            // Nothing else reads this row, and its faults keep rows of sums from being known.
            amounts().forEach(column -> cell(row, column).figure());
        }
        for (int copy = 1; copy <= copies; copy++) {
            items.add(row);
            names.add(copies == 1 ? name : name + " #" + copy);
        }
    }

    private void checkUnits(List<Cell> bounds) {
        for (TableColumn column : amounts()) {
            int dimension = weights.indexOf(column);
            List<Cell> own =
                    dimension < 0 ? List.of() : weights.size() == 1 ? bounds : bounds.subList(dimension, dimension + 1);
            String below =
                    CellNumber.unitCalled(parts.subheading(column.index()).replaceAll("[()\\[\\]]", ""));
            String unit = Units.check(
                    below == null || below.isEmpty() ? Units.in(column.heading()) : below, cells(column), own);
            if (!unit.isEmpty()) {
                input.note("took the numbers of " + column.name() + " without their " + InputException.quote(unit));
            }
        }
    }

    /** A knapsack that holds nothing is more likely a part of a number such as 1,500 or 2,5. */
    private void checkKnapsacks(List<Cell> bounds, List<BigDecimal> numbers, List<BigDecimal> itemWeights) {
        BigDecimal lightest = Collections.min(itemWeights);
        boolean oneLine = bounds.stream().map(Cell::line).distinct().count() == 1;
        for (int k = 0; oneLine && k < bounds.size(); k++) {
            if (numbers.get(k).compareTo(lightest) < 0 || bounds.get(k).text().matches("0\\d+")) {
                throw bounds.get(k)
                        .refusal("a knapsack of " + bounds.get(k).text() + " holds no item; if this is part of"
                                + " one number, write that without a comma, and otherwise leave the knapsack out");
            }
        }
        input.note("took the " + bounds.size() + " capacities as those of " + bounds.size() + " knapsacks");
    }

    private void report() {
        List<String> ignored = new ArrayList<>();
        for (TableColumn column : table.all()) {
            Role role = Objects.requireNonNull(column.role());
            input.report(new ColumnReading(
                    column.index() + 1, parts.heading(column.index()), role.label(), column.reason()));
            if (role == Role.IGNORE && !column.isGiven()) {
                ignored.add(column.name() + " (" + column.reason() + ")");
            }
        }
        input.noteIgnored(ignored);
    }

    private List<TableColumn> amounts() {
        return Stream.concat(revenues.stream(), weights.stream()).toList();
    }

    /** A view, since a million cells take long to keep. */
    private List<Cell> cells(TableColumn column) {
        return new AbstractList<>() {
            @Override
            public Cell get(int item) {
                return cell(items.get(item), column);
            }

            @Override
            public int size() {
                return items.size();
            }
        };
    }

    private static Cell cell(Line row, TableColumn column) {
        return new Cell(row, column.heading(), row.cell(column.index()));
    }

    private static String name(Line row, String text, int number) {
        String name = InputException.at(row.place(), () -> Names.oneLine(text));
        return name.isEmpty() ? Integer.toString(number) : name;
    }
}
