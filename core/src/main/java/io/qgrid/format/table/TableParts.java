package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.problem.knapsack.Knapsack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts a grid's lines into the header, the rows of items, the rows of capacities, and the {@link TableMargins}. */
final class TableParts {
    private static final int SAMPLE_ROWS = 100;

    private final ReaderInput input;
    private final CellGrid grid;
    private final boolean hasHeader;
    private final Line first;
    private final int itemColumn;
    private final List<String> headings = new ArrayList<>();
    private final List<String> subheadings = new ArrayList<>();
    private final List<Line> body = new ArrayList<>();
    private final List<Line> rows = new ArrayList<>();
    private final List<Line> capacityRows = new ArrayList<>();
    private final IdentityHashMap<Line, SummaryName> summaryNames = new IdentityHashMap<>();
    private final TableMargins margins = new TableMargins();

    /** The columns in which most rows have a number. */
    private final BitSet numeric = new BitSet();

    /** The number of the first capacity row that follows an item. */
    private int closingLine = Integer.MAX_VALUE;

    TableParts(CellGrid typed, ReaderInput input) {
        this.input = input;
        Header header = Header.of(typed);
        if (header.evidence() == Header.Evidence.KNOWN_WORDS_IN_COLUMN) {
            input.note("took each column as an item, since the headings are in a column");
            grid = margins.withoutTitles(typed).transposed(header.column());
            header = new Header(header.evidence(), 0, -1);
        } else {
            grid = typed;
        }
        List<Line> lines = grid.lines();
        if (lines.isEmpty()) {
            throw new InputException("line 1", "found no table");
        }
        hasHeader = header.index() >= 0;
        int start = hasHeader ? header.index() : firstRow(lines);
        first = lines.get(Math.min(start, lines.size() - 1));
        margins.addAll(lines.subList(0, start));
        List<Line> table = lines.subList(start, lines.size());
        table = hasHeader && grid.delimiter() != ' ' ? margins.withoutSide(table) : table;
        List<Line> below = new ArrayList<>();
        for (Line line : table.subList(hasHeader ? readHeader(table) : 0, table.size())) {
            if (line.filled() == 1 && (line.label().startsWith("#") || StatedCapacity.isIn(line))) {
                margins.add(line);
            } else {
                below.add(line);
            }
        }
        itemColumn = IntStream.range(0, headings.size())
                .filter(c -> Header.isStandardItem(headings.get(c)))
                .findFirst()
                .orElse(-1);
        checkSize(below);
        findNumericColumns(below);
        sort(below);
        input.noteIgnored(margins.ignored());
    }

    boolean hasHeader() {
        return hasHeader;
    }

    /** The header, or the first row where there is none. */
    Line first() {
        return first;
    }

    char delimiter() {
        return grid.delimiter();
    }

    int width() {
        return Math.max(headings.size(), new CellGrid(body, delimiter()).width());
    }

    /** Empty where the column has none. */
    String heading(int column) {
        String heading = column < headings.size() ? headings.get(column) : "";
        return heading.isEmpty() ? subheading(column) : heading;
    }

    /** What a second line of the header, such as one of units, has in this column. */
    String subheading(int column) {
        return column < subheadings.size() ? subheadings.get(column) : "";
    }

    /** The rows and the capacity rows, in the file's order. */
    List<Line> body() {
        return body;
    }

    /** The items, and any rows that are computed from them. */
    List<Line> rows() {
        return rows;
    }

    List<Line> capacityRows() {
        return capacityRows;
    }

    List<StatedCapacity> statements() {
        return margins.statements();
    }

    /** A row's name: what stands under {@code item}, or where nothing does, its first text. */
    String label(Line row) {
        return row.cell(itemColumn).isEmpty() ? row.label() : row.cell(itemColumn);
    }

    SummaryName summaryName(Line row) {
        return summaryNames.isEmpty() ? SummaryName.NONE : summaryNames.getOrDefault(row, SummaryName.NONE);
    }

    boolean isBelowCapacity(Line row) {
        return row.number() > closingLine;
    }

    /** Without a header, only a lone text or a capacity can be told from a damaged row. */
    private static int firstRow(List<Line> lines) {
        return (int) lines.stream()
                .takeWhile(line -> (line.filled() == 1 && line.numbers() == 0)
                        || (StatedCapacity.isIn(line)
                                && (line.numbers() < 2 || HeadingMeaning.CAPACITY.isAllOf(line.label()))))
                .count();
    }

    /** Returns how many lines the header has. */
    private int readHeader(List<Line> table) {
        if (lacksIndexHeading(table)) {
            headings.add("");
        }
        headings.addAll(table.get(0).cells());
        if (table.size() < 2 || !Header.isSecondHeader(table.get(1))) {
            return 1;
        }
        subheadings.addAll(table.get(1).cells());
        input.note("took " + table.get(1).place() + " as part of the header");
        return 2;
    }

    /** pandas and R print a table with spaces, and with no heading above the rows' numbers. */
    private boolean lacksIndexHeading(List<Line> table) {
        Line header = table.get(0);
        if (delimiter() != ' ' || HeadingMeaning.of(header.cell(0)) == HeadingMeaning.INDEX) {
            return false;
        }
        List<Line> below = table.stream()
                .skip(1)
                .filter(line -> !StatedCapacity.isIn(line))
                .toList();
        return below.size() >= ColumnNumbers.EVIDENCE
                && below.stream()
                        .allMatch(line -> line.filled() == header.filled() + 1 && CellNumber.isNumber(line.cell(0)))
                && (HeadingMeaning.of(header.cell(0)).isAmount()
                        || below.stream().noneMatch(line -> CellNumber.isNumber(line.cell(1))))
                && ColumnNumbers.of(below.stream().map(line -> line.cell(0)).toList())
                        .countsRows();
    }

    private void checkSize(List<Line> lines) {
        long named = headings.stream().filter(heading -> !heading.isEmpty()).count();
        InputException.at(first.place(), () -> {
            Knapsack.checkSize(Math.max(1, lines.size() - 1), Math.max(1, named - 2));
            return lines;
        });
        CellGrid.checkCells(
                first.place(),
                (long) lines.size() * Math.max(headings.size(), new CellGrid(lines, delimiter()).width()));
    }

    /** A column of capacities may have its number in the first row only, so it does not count. */
    private void findNumericColumns(List<Line> lines) {
        List<Line> sample = lines.stream()
                .limit(SAMPLE_ROWS)
                .filter(line -> line.numbers() > 0 && !HeadingMeaning.namesCapacity(label(line)))
                .toList();
        for (int c = new CellGrid(sample, delimiter()).width() - 1; c >= 0; c--) {
            int column = c;
            long numbers = sample.stream()
                    .filter(line -> CellNumber.isNumber(line.cell(column)))
                    .count();
            boolean capacities = HeadingMeaning.namesCapacity(heading(c))
                    && !HeadingMeaning.of(heading(c)).isAmount();
            numeric.set(c, 2 * numbers > sample.size() && !capacities);
        }
    }

    /** Text is no row where it stands below the capacity row, or is set apart by a blank line. */
    private void sort(List<Line> lines) {
        boolean apart = false;
        int previous = 0;
        for (Line line : lines) {
            apart = (apart || (!rows.isEmpty() && line.number() > previous + 1)) && isText(line);
            previous = line.number();
            if (isCapacityRow(line)) {
                if (delimiter() == ' ') {
                    margins.statements().add(StatedCapacity.ofRow(line));
                } else {
                    capacityRows.add(line);
                    body.add(line);
                }
                closingLine = rows.isEmpty() ? closingLine : Math.min(closingLine, line.number());
            } else if ((isBelowCapacity(line) || apart) && isText(line)) {
                margins.add(line);
            } else {
                rows.add(line);
                body.add(line);
                SummaryName name = SummaryName.of(label(line));
                if (name != SummaryName.NONE) {
                    summaryNames.put(line, name);
                }
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(first.place(), "an instance needs at least one item and one capacity");
        }
    }

    private static boolean isText(Line line) {
        return line.numbers() == 0 && (line.filled() == 1 || line.count(CellNumber::hasDigit) == 0);
    }

    /** An item may be called "cap" or "high capacity battery", but then it has all its numbers. */
    private boolean isCapacityRow(Line line) {
        if (hasAllNumbers(line)) {
            return HeadingMeaning.CAPACITY.isAllOf(label(line));
        }
        return line.count(CellNumber::hasDigit) > 0
                && (HeadingMeaning.namesCapacity(label(line))
                        || HeadingMeaning.namesCapacity(line.label())
                        || line.count(HeadingMeaning.CAPACITY::isAllOf) > 0);
    }

    private boolean hasAllNumbers(Line line) {
        for (int c = numeric.nextSetBit(0); c >= 0; c = numeric.nextSetBit(c + 1)) {
            if (!CellNumber.isNumber(line.cell(c))) {
                return false;
            }
        }
        return true;
    }
}
