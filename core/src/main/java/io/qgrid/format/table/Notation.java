package io.qgrid.format.table;

import io.qgrid.format.text.AmountParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one table writes its numbers. The decimal mark is a point or a comma throughout, and the other may group
 * thousands. Cells such as {@code 0,5} or {@code 1,234.5} show which is which; {@code 1,234} does not.
 */
final class Notation {
    /** Prices in these are written with a decimal point, so a comma among three digits groups thousands. */
    private static final Set<String> POINT_CURRENCIES = Set.of("$", "£", "¥", "₹");

    private final ReaderInput input;
    private final char usualMark;
    private @Nullable String pointExample;
    private @Nullable String commaExample;

    /** Learns from all the cells that will be read. */
    Notation(char delimiter, List<List<Cell>> columns, ReaderInput input) {
        this.input = input;
        usualMark = delimiter == ';' ? ',' : '.';
        columns.forEach(column -> column.forEach(this::learnFrom));
        columns.forEach(this::learnFromSizes);
    }

    /** The numbers of one column. It notes a mark that was taken for a decimal mark with little evidence. */
    List<BigDecimal> read(List<Cell> column) {
        List<BigDecimal> numbers = new ArrayList<>();
        Cell doubtful = null;
        boolean shown = false;
        boolean hundreds = false;
        for (Cell cell : column) {
            CellNumber figure = cell.figure();
            BigDecimal number = cell.placing(() -> read(cell.text(), figure));
            numbers.add(number);
            if (!figure.hasMark()) {
                hundreds |= figure.digits().length() >= 3;
            } else if (!isAmbiguous(figure)) {
                shown = true;
            } else if (doubtful == null && figure.digits().indexOf(isDecimalComma() ? ',' : '.') >= 0) {
                doubtful = cell;
            }
        }
        if (doubtful != null && !shown && (hundreds || !hasExample())) {
            input.note("took the mark in " + InputException.quote(doubtful.text()) + " (" + doubtful.place()
                    + ") as a decimal mark; if it groups thousands, remove it from each such cell");
        }
        return numbers;
    }

    private void learnFrom(Cell cell) {
        CellNumber figure = CellNumber.of(cell.text());
        if (figure == null || !figure.hasMark()) {
            return;
        }
        boolean dollars =
                POINT_CURRENCIES.contains(figure.unit()) && figure.digits().contains(",");
        if (figure.fitsPoint() && (dollars || !figure.fitsComma())) {
            pointExample = cell.text();
        } else if (!figure.fitsPoint()) {
            commaExample = cell.text();
        }
        if (pointExample != null && commaExample != null) {
            throw cell.refusal(InputException.quote(pointExample) + " and " + InputException.quote(commaExample)
                    + " use different decimal marks; use one throughout");
        }
    }

    /** Beside 900, the mark that is not the usual decimal one groups thousands, as in 1,250. */
    private void learnFromSizes(List<Cell> column) {
        if (hasExample()) {
            return;
        }
        Cell grouped = null;
        boolean hundreds = false;
        for (Cell cell : column) {
            CellNumber figure = CellNumber.of(cell.text());
            if (figure != null && !figure.hasMark()) {
                hundreds |= figure.digits().length() == 3;
            } else if (figure != null && grouped == null && figure.digits().indexOf(usualMark) < 0) {
                grouped = cell;
            }
        }
        if (grouped != null && hundreds) {
            pointExample = usualMark == '.' ? grouped.text() : null;
            commaExample = usualMark == ',' ? grouped.text() : null;
            input.note("took the mark in " + InputException.quote(grouped.text()) + " (" + grouped.place()
                    + ") as grouping thousands");
        }
    }

    private BigDecimal read(String text, CellNumber figure) {
        String digits = figure.digits();
        if (!hasExample()
                && isAmbiguous(figure)
                && (digits.indexOf(usualMark) < 0 || CellNumber.isCurrency(figure.unit()))) {
            throw new InputException(InputException.quote(text) + " is ambiguous: write "
                    + digits.replaceAll("[.,]", "") + " if the mark groups thousands, or "
                    + digits.replaceAll("[.,]", String.valueOf(usualMark))
                    + "0 if it is a decimal mark, and likewise in the other cells");
        }
        return AmountParser.withoutNoise(figure.plain(isDecimalComma()), input);
    }

    private boolean hasExample() {
        return pointExample != null || commaExample != null;
    }

    private boolean isDecimalComma() {
        return commaExample != null || (pointExample == null && usualMark == ',');
    }

    private static boolean isAmbiguous(CellNumber figure) {
        return figure.hasMark() && figure.fitsPoint() && figure.fitsComma();
    }
}
