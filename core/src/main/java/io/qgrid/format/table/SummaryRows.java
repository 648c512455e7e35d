package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells items from rows that are computed from them. Read as an item, a row of sums changes the optimum or, as the largest
 * revenue, every penalty. A row is left out where its name and its numbers agree. Where only one of them speaks, the
 * table is refused until {@code --items} settles it.
 */
final class SummaryRows {
    /** How many rows at either end of the items may be computed without a name that says so. */
    private static final int OUTER_ROWS = 3;

    private static final Pattern BOUND = Pattern.compile("(?i)(min|max)(imum)?");

    private static final String MEANS = "the means of the other rows";

    private final ReaderInput input;
    private final TableParts parts;
    private final List<Line> rows;
    private final List<ColumnNumbers> amounts;
    private final int nameColumn;
    private final boolean hasNames;
    private final RowTotals before;
    private RowTotals block;
    private final List<Line> items = new ArrayList<>();
    private final Set<Line> doubtful = new LinkedHashSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private String firstDoubt = "";

    /** An item that lacks a number spoils the sums, and is the fault to report. */
    private boolean hasDamagedItem;

    SummaryRows(TableParts parts, List<TableColumn> amountColumns, int nameColumn, ReaderInput input) {
        this.input = input;
        this.parts = parts;
        this.nameColumn = nameColumn;
        rows = parts.rows();
        amounts = amountColumns.stream()
                .map(column -> ColumnNumbers.of(
                        rows.stream().map(row -> row.cell(column.index())).toList()))
                .toList();
        hasNames = rows.stream().anyMatch(row -> !row.cell(nameColumn).isEmpty());
        before = new RowTotals(amounts);
        block = new RowTotals(amounts);
    }

    List<Line> items() {
        IntStream.range(0, rows.size()).forEach(this::judge);
        Integer given = input.items();
        if (given != null && given == rows.size()) {
            return rows;
        }
        input.noteIgnored(leftOut);
        int fewer = items.size() - doubtful.size();
        if (hasDamagedItem || (given == null ? doubtful.isEmpty() : given == items.size())) {
            return items;
        }
        if (given != null && given == fewer) {
            return items.stream().filter(row -> !doubtful.contains(row)).toList();
        }
        if (doubtful.isEmpty()) {
            throw new InputException(
                    rows.get(0).place(), "--items is " + given + ", but the table has " + items.size());
        }
        throw new InputException(
                doubtful.iterator().next().place(),
                firstDoubt
                        + (doubtful.size() == 1
                                ? "; give --items " + fewer + " to leave it out, or --items " + items.size()
                                        + " if it is an item"
                                : ", and " + (doubtful.size() - 1) + " more may be no items either; give --items "
                                        + fewer
                                        + " to leave them all out, or remove those that are none, and give --items with the number left"));
    }

    private void judge(int r) {
        Line row = rows.get(r);
        String label = parts.label(row);
        boolean nameless = hasNames && row.cell(nameColumn).isEmpty();
        SummaryName name = parts.summaryName(row);
        boolean sure = name == SummaryName.SURE;
        boolean named = name != SummaryName.NONE;
        boolean outer = r == 0 || r >= rows.size() - OUTER_ROWS;
        boolean complete = amounts.stream().noneMatch(numbers -> Double.isNaN(numbers.values()[r]));
        String statistic = statistic(r, sure, named || nameless, outer);
        // "Max" may be someone's name, unless other computed rows stand beside it.
        boolean likely = nameless || (isBound(r) ? !leftOut.isEmpty() || isBound(r + 1) : named && outer);
        boolean agree = statistic != null && (sure || (likely && before.count() >= ColumnNumbers.EVIDENCE));
        boolean below = parts.isBelowCapacity(row);
        if (agree
                || (sure && outer && complete && before.count() <= RowTotals.MAX_SUBSET_ROWS && before.addUpTo(r, 1))
                || (sure && (below || !complete))
                || (named && below && !complete && !BOUND.matcher(label).lookingAt())) {
            leftOut.add(describe(row) + " (" + (statistic == null ? "no item" : statistic) + ")");
            block = new RowTotals(amounts);
            return;
        }
        items.add(row);
        String doubt = null;
        if (below) {
            doubt = "this row is left over after the capacity row";
        } else if (complete && nameless && !named) {
            doubt = "this row has no name, and others have";
        } else if (complete && (sure || (named && outer && !isFollowedByItem(r) && before.addUpTo(r, 1)))) {
            doubt = InputException.quote(label) + " looks like a row of sums or the like, but not of all the items";
        } else if (statistic != null
                && (named || r == 0 || before.count() >= ColumnNumbers.EVIDENCE)
                && (named || !statistic.equals(MEANS) || !isFollowedByItem(r))) {
            doubt = "this row holds " + statistic;
        } else if (complete
                && r == rows.size() - 1
                && before.count() >= ColumnNumbers.EVIDENCE
                && before.addUpTo(r, 1.5)) {
            doubt = "this row holds the sums of some of the items";
        } else if (complete && r == rows.size() - 1 && before.haveOneSumIn(r)) {
            doubt = "this row holds the sum of a column";
        } else if (r == 0 && !parts.hasHeader() && String.join(",", row.cells()).matches(",?0,1(,2(,3)?)?")) {
            doubt = "this row numbers the columns";
        } else if (statistic != null) {
            input.note("took " + describe(row) + " as an item, though it holds " + statistic);
        }
        if (doubt != null) {
            firstDoubt = doubtful.isEmpty() ? doubt : firstDoubt;
            doubtful.add(row);
            block = new RowTotals(amounts);
        } else if (complete) {
            before.add(r);
            block.add(r);
        } else {
            hasDamagedItem = true;
        }
    }

    /**
     * What a row holds if it is computed from the items above it, from those since the last such row, or, at the top, from
     * those below it. An item has their mean by chance too often to ask for that in the middle of a table.
     */
    private @Nullable String statistic(int r, boolean sure, boolean named, boolean outer) {
        RowTotals others = before;
        if (before.count() == 0 && r < OUTER_ROWS) {
            others = new RowTotals(amounts);
            IntStream.range(r + 1, rows.size())
                    .filter(next -> parts.summaryName(rows.get(next)) != SummaryName.SURE)
                    .forEach(others::add);
            if (!named && others.count() < ColumnNumbers.EVIDENCE) {
                return null;
            }
        }
        if (others.count() < (sure ? 1 : 2)) {
            return null;
        }
        if (others.haveSumsIn(r) || (block.count() >= (sure ? 1 : ColumnNumbers.EVIDENCE) && block.haveSumsIn(r))) {
            return "the sums of other rows";
        }
        if ((sure || (outer && others.vary() && others.count() >= ColumnNumbers.EVIDENCE))
                && others.haveMeansIn(r, sure)) {
            return MEANS;
        }
        boolean extreme = (outer || !leftOut.isEmpty())
                && others.count() >= ColumnNumbers.EVIDENCE
                && isBound(r)
                && others.haveExtremesIn(r, parts.label(rows.get(r)).matches("(?i)max.*"));
        return extreme ? "the extremes of the other rows" : null;
    }

    /** Computed rows close a table, so a row that an item follows has a mean or a partial sum by chance. */
    private boolean isFollowedByItem(int r) {
        return r > 0
                && r + 1 < rows.size()
                && parts.summaryName(rows.get(r + 1)) == SummaryName.NONE
                && !before.haveSumsIn(r + 1);
    }

    private boolean isBound(int r) {
        return r < rows.size()
                && parts.summaryName(rows.get(r)) != SummaryName.NONE
                && BOUND.matcher(parts.label(rows.get(r))).matches();
    }

    private String describe(Line row) {
        return (parts.label(row).isEmpty() ? "" : InputException.quote(parts.label(row)) + " in ") + row.place();
    }
}
