package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a table's capacities: in rows of their own, in a column, or after a label around the table. */
final class Capacities {
    private static final Pattern IN_HEADING =
            Pattern.compile("(?i)[(\\[](?:max\\.?|limit|capacity|budget|<=|≤)[:= ]*+([^()\\[\\]]++)[)\\]]");

    private static final List<String> VOLUME_OR_TIME = HeadingMeaning.words("volume vol time duration hours");
    private static final List<String> MASS_OR_MONEY = HeadingMeaning.words("weight wt mass kg cost price");

    private final TableParts parts;
    private final TableColumns table;
    private final ReaderInput input;
    private final List<TableColumn> limited;

    Capacities(TableParts parts, TableColumns table, List<TableColumn> limited, ReaderInput input) {
        this.parts = parts;
        this.table = table;
        this.input = input;
        this.limited = limited;
        parts.capacityRows().forEach(this::refuseItem);
    }

    boolean areStated() {
        return !(parts.capacityRows().isEmpty()
                && parts.statements().isEmpty()
                && table.with(Role.CAPACITY).isEmpty());
    }

    /** One for each limited column, or one for each knapsack where there is just one such column; or none. */
    List<Cell> stated() {
        List<StatedCapacity> statements = new ArrayList<>(parts.statements());
        for (TableColumn column : table.with(Role.CAPACITY)) {
            if (!column.holdsOneNumber()) {
                throw table.refusal(column.name() + " holds several capacities; ignore it with --columns, and give"
                        + " one for each knapsack with --capacity");
            }
            String value = column.cells().stream()
                    .filter(CellNumber::isNumber)
                    .findFirst()
                    .orElseThrow();
            statements.add(new StatedCapacity(parts.first(), column.heading(), List.of(value)));
        }
        if (limited.stream().noneMatch(TableColumn::isLimited)) {
            parts.capacityRows().forEach(row -> statements.add(StatedCapacity.ofRow(row)));
            return statements.isEmpty() ? fromHeadings() : fromStatements(statements);
        }
        List<Cell> cells = fromRows();
        for (StatedCapacity statement : statements) {
            if (!cells.stream().map(Cell::text).toList().containsAll(statement.values())) {
                input.note("ignored " + describe(statement) + ", since the table has a capacity row");
            }
        }
        return cells;
    }

    static String misplaced(TableColumn column) {
        return "the capacity row must be empty under " + column.name()
                + "; put each capacity under its own column, or give them with --columns and --capacity";
    }

    /** Refuses a number of capacities that fits neither the dimensions nor the knapsacks. */
    void checkCount(int count) {
        if (count == 0) {
            throw table.refusal("the table states no capacity; give --capacity"
                    + (limited.size() > 1 ? " with one for each of " + TableColumn.names(limited) : "")
                    + ", or add a row named 'capacity'");
        }
        if (limited.size() > 1 && count != limited.size()) {
            throw table.refusal(TableColumn.names(limited) + " each need a capacity, which makes " + limited.size()
                    + ", but there " + (count == 1 ? "is 1" : "are " + count) + "; give them in this order with"
                    + " --capacity, or put 'ignore' for each column without one into " + table.option(Map.of()));
        }
    }

    /** An item called "cap" or "Max" passes for a capacity where one cell is empty, so that cell must be under a known amount. */
    private void refuseItem(Line row) {
        boolean everyday = parts.label(row).matches("(?i)cap|max");
        boolean mayBeItem = Stream.concat(table.with(Role.REVENUE).stream(), table.with(Role.WEIGHT).stream())
                .allMatch(column -> CellNumber.isNumber(row.cell(column.index()))
                        || (everyday && !column.isGiven() && !column.meaning().isAmount()));
        if (mayBeItem && row.count(HeadingMeaning.CAPACITY::isAllOf) == 0) {
            throw new InputException(
                    row.place(),
                    InputException.quote(parts.label(row))
                            + " may be an item; if it is one, give it another name, and if"
                            + " it holds capacities, name it 'capacity'");
        }
    }

    private List<Cell> fromRows() {
        for (TableColumn column : table.all()) {
            boolean amount = column.role() == Role.REVENUE || column.role() == Role.WEIGHT;
            if (column.isLimited()
                    && !column.isLimitedToZero()
                    && (amount ? !limited.contains(column) : !column.hasNumbers())) {
                throw new InputException(parts.capacityRows().get(0).place(), misplaced(column));
            }
        }
        List<Cell> cells = new ArrayList<>();
        for (TableColumn column : limited) {
            List<Line> rows = parts.capacityRows().stream()
                    .filter(row -> CellNumber.hasDigit(row.cell(column.index())))
                    .toList();
            if (rows.size() > 1) {
                checkKnapsacks(rows.stream().map(StatedCapacity::ofRow).toList());
            }
            for (Line row : rows) {
                refuseBudgetOfRevenue(column, parts.label(row));
                cells.add(new Cell(row, parts.label(row), row.cell(column.index())));
                if (row.count(HeadingMeaning.CAPACITY::occursIn) == 0) {
                    input.note("took " + InputException.quote(row.label()) + " (" + row.place() + ") as a capacity");
                }
            }
        }
        return cells;
    }

    /** As in "weight (max 9 kg)". In "effort (max 10)" the number may be the top of a scale. */
    private List<Cell> fromHeadings() {
        List<Cell> cells = new ArrayList<>();
        for (TableColumn column : limited) {
            Matcher brackets = IN_HEADING.matcher(column.heading());
            if (brackets.find()
                    && CellNumber.isNumber(brackets.group(1))
                    && !brackets.group().matches("(?i).max\\W*(5|10|100).")) {
                cells.add(new Cell(parts.first(), "capacity", brackets.group(1)));
                input.note("took the capacity from the heading " + column.name());
            }
        }
        return cells;
    }

    private List<Cell> fromStatements(List<StatedCapacity> all) {
        // A capacity may be repeated, as in a title and below the table.
        boolean repeated = limited.size() == 1
                && all.stream().map(StatedCapacity::values).distinct().count() == 1
                && !areListed(all);
        List<StatedCapacity> statements = repeated ? all.subList(0, 1) : all;
        if (statements.size() > 1 && limited.size() > 1) {
            statements = limited.stream()
                    .map(column -> statementFor(column, all))
                    .distinct()
                    .toList();
            if (statements.size() != all.size()) {
                throw unclear(all);
            }
        } else if (statements.size() > 1) {
            checkKnapsacks(statements);
        }
        for (StatedCapacity statement : statements) {
            table.with(Role.REVENUE).forEach(column -> refuseBudgetOfRevenue(column, statement.label()));
            refuseOtherDimension(statement);
        }
        if (!statements.isEmpty()) {
            input.note("took " + describe(statements.get(0)) + (statements.size() > 1 ? " and the like" : "")
                    + " as the capacity of " + TableColumn.names(table.with(Role.WEIGHT)));
        }
        return statements.stream()
                .flatMap(statement -> statement.cells().stream())
                .toList();
    }

    /** "Max volume" is for the column "volume", and "budget" for a column of money. */
    private StatedCapacity statementFor(TableColumn column, List<StatedCapacity> statements) {
        List<StatedCapacity> matching = statements.stream()
                .filter(statement -> statement.values().size() == 1)
                .filter(statement -> !Collections.disjoint(
                                HeadingMeaning.words(statement.label()), HeadingMeaning.words(column.heading()))
                        || isBudgetOf(column, statement.label()))
                .toList();
        if (matching.size() != 1) {
            throw unclear(statements);
        }
        return matching.get(0);
    }

    private static boolean isBudgetOf(TableColumn column, String label) {
        return (column.meaning() == HeadingMeaning.COST || column.meaning() == HeadingMeaning.PRICE)
                && HeadingMeaning.words(label).contains("budget");
    }

    /** "Time limit" and "max volume" are no capacity of a table's one column of masses or costs. */
    private void refuseOtherDimension(StatedCapacity statement) {
        List<TableColumn> weights = table.with(Role.WEIGHT);
        if (weights.size() == 1
                && !Collections.disjoint(HeadingMeaning.words(statement.label()), VOLUME_OR_TIME)
                && !Collections.disjoint(HeadingMeaning.words(weights.get(0).heading()), MASS_OR_MONEY)
                && Collections.disjoint(HeadingMeaning.words(weights.get(0).heading()), VOLUME_OR_TIME)) {
            throw table.refusal(describe(statement) + " may limit something other than "
                    + weights.get(0).name() + "; give that column's capacity with --capacity");
        }
    }

    /** A budget limits money, so it is no capacity of a mass beside a price. */
    private void refuseBudgetOfRevenue(TableColumn column, String label) {
        List<TableColumn> weights = table.with(Role.WEIGHT);
        if (column.role() == Role.REVENUE
                && !column.isGiven()
                && isBudgetOf(column, label)
                && weights.stream().noneMatch(weight -> isBudgetOf(weight, label))) {
            throw table.refusal("the budget makes " + column.name() + " a weight, and no other heading names a revenue;"
                    + " give " + table.option(Map.of(column, Role.WEIGHT, weights.get(0), Role.REVENUE))
                    + " if it is one, or else " + table.option(Map.of()));
        }
    }

    private void checkKnapsacks(List<StatedCapacity> statements) {
        if (limited.size() > 1 || !areListed(statements)) {
            throw unclear(statements);
        }
    }

    /** Several knapsacks stand on lines that follow each other, under one label with perhaps a number or a letter. */
    private static boolean areListed(List<StatedCapacity> statements) {
        if (statements.size() < 2) {
            return false;
        }
        int span = statements.get(statements.size() - 1).line().number()
                - statements.get(0).line().number();
        return span == statements.size() - 1
                && statements.stream()
                                .map(statement -> statement
                                        .label()
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("\\d|\\b\\p{L}\\b|[\\s:]", ""))
                                .distinct()
                                .count()
                        == 1;
    }

    private static InputException unclear(List<StatedCapacity> statements) {
        return new InputException(
                statements.get(1).line().place(),
                "cannot tell how " + describe(statements.get(0)) + " and " + describe(statements.get(1))
                        + " go together; give --capacity, with one number for each dimension or for each knapsack");
    }

    private static String describe(StatedCapacity statement) {
        return InputException.quote(statement.label() + " " + String.join(" ", statement.values())) + " ("
                + statement.line().place() + ")";
    }
}
