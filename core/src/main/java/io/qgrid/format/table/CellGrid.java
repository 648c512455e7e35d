package io.qgrid.format.table;

import io.qgrid.input.InputException;
import io.qgrid.problem.knapsack.Knapsack;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The cells of a text or a sheet, without blank rows.
 *
 * @param delimiter what separated the cells. A space cannot keep an empty cell's place
 */
public record CellGrid(List<CellGrid.Line> lines, char delimiter) {
    /** The cells of the largest instance: one dimension, so three columns, and perhaps one more. */
    static final int MAX_CELLS = 4 * (Knapsack.MAX_COEFFICIENTS + 2);

    /**
     * Trimmed cells, up to the last that is not empty.
     *
     * @param kind what messages call the line, before its number
     */
    public record Line(String kind, int number, List<String> cells) {
        public Line {
            int size = cells.size();
            while (size > 0 && trim(cells.get(size - 1)).isEmpty()) {
                size--;
            }
            String[] trimmed = new String[size];
            for (int c = 0; c < size; c++) {
                trimmed[c] = trim(cells.get(c));
            }
            cells = List.of(trimmed);
        }

        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        public String place() {
            return kind + " " + number;
        }

        /** What messages call the lines that cross this one. */
        String across() {
            return kind.endsWith("column") ? "row" : "column";
        }

        long count(Predicate<String> test) {
            long count = 0;
            for (String cell : cells) {
                count += test.test(cell) ? 1 : 0;
            }
            return count;
        }

        long filled() {
            return count(cell -> !cell.isEmpty());
        }

        long numbers() {
            return count(CellNumber::isNumber);
        }

        /** The first cell that holds something other than a number, or an empty one. */
        String label() {
            return cells.stream()
                    .filter(cell -> !cell.isEmpty() && !isDash(cell) && !CellNumber.isNumber(cell))
                    .findFirst()
                    .orElse("");
        }

        /** For cells that are set apart by spaces. */
        InputException tooShort() {
            return new InputException(
                    place(),
                    "this row has fewer cells than others; separate the cells with commas, which keep an empty cell's place");
        }

        /** The cells from {@code from} up to, and not including, {@code to}. */
        Line part(int from, int to) {
            return new Line(kind, number, cells.subList(Math.min(from, cells.size()), Math.min(to, cells.size())));
        }

        static boolean isDash(String cell) {
            return cell.length() == 1 && "-\u2013\u2014".contains(cell);
        }

        /** Spreadsheets also pad with no-break and zero-width spaces. */
        private static String trim(String cell) {
            return cell.replace('\u00a0', ' ')
                    .replace('\u202f', ' ')
                    .replace("\u200b", "")
                    .strip();
        }
    }

    int width() {
        return lines.stream().mapToInt(line -> line.cells.size()).max().orElse(0);
    }

    /** With the columns as lines, of which the given one comes first. */
    CellGrid transposed(int headings) {
        Line first = lines.get(0);
        checkCells(first.place(), (long) width() * lines.size());
        int width = width();
        for (Line line : lines) {
            if (delimiter == ' ' && line.cells.size() < width && line.cells.size() > 2) {
                throw line.tooShort();
            }
        }
        String kind = first.place() + ", column";
        List<Line> columns = new ArrayList<>();
        IntStream.range(0, width)
                .mapToObj(c -> new Line(
                        kind, c + 1, lines.stream().map(line -> line.cell(c)).toList()))
                .filter(column -> !column.cells.isEmpty())
                .forEach(column -> columns.add(column.number == headings + 1 ? 0 : columns.size(), column));
        return new CellGrid(columns, delimiter);
    }

    public static void checkCells(String place, long cells) {
        if (cells > MAX_CELLS) {
            throw new InputException(
                    place,
                    "the table has more cells than the limit of " + Knapsack.MAX_COEFFICIENTS + " coefficients allows");
        }
    }
}
