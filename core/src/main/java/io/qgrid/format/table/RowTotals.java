package io.qgrid.format.table;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The sums, means and extremes of some rows, column by column, to compare another row with. Its empty cells agree. */
final class RowTotals {
    /** With more rows than this, nearly any large row is the sum of some. */
    static final int MAX_SUBSET_ROWS = 12;

    private static final int MIN_ROWS_OF_ONE_SUM = 5;

    private final List<ColumnNumbers> columns;
    private final List<DoubleSummaryStatistics> totals;
    private final List<Integer> rows = new ArrayList<>();

    RowTotals(List<ColumnNumbers> columns) {
        this.columns = columns;
        totals = columns.stream().map(column -> new DoubleSummaryStatistics()).toList();
    }

    void add(int row) {
        rows.add(row);
        for (int c = 0; c < columns.size(); c++) {
            totals.get(c).accept(columns.get(c).values()[row]);
        }
    }

    int count() {
        return rows.size();
    }

    boolean vary() {
        return totals.stream().allMatch(total -> total.getMin() < total.getMax());
    }

    boolean haveSumsIn(int row) {
        return agrees(row, DoubleSummaryStatistics::getSum, 0);
    }

    /** Whether one of a row's numbers is its column's sum, over too many rows for chance. */
    boolean haveOneSumIn(int row) {
        return count() >= MIN_ROWS_OF_ONE_SUM
                && IntStream.range(0, columns.size())
                        .anyMatch(
                                c -> totals.get(c).getSum() > 2 * totals.get(c).getMax()
                                        && Math.abs(columns.get(c).values()[row]
                                                        - totals.get(c).getSum())
                                                <= columns.get(c).tolerance());
    }

    boolean haveMeansIn(int row, boolean mayBeWhole) {
        return agrees(row, DoubleSummaryStatistics::getAverage, mayBeWhole ? 0.5 : 0);
    }

    boolean haveExtremesIn(int row, boolean largest) {
        return agrees(row, largest ? DoubleSummaryStatistics::getMax : DoubleSummaryStatistics::getMin, 0);
    }

    /** Whether two or more of the rows add up to a row, which in some column is {@code factor} times as large as any. */
    boolean addUpTo(int row, double factor) {
        IntStream all = IntStream.range(0, columns.size());
        if (count() > MAX_SUBSET_ROWS) {
            return all.allMatch(c ->
                    columns.get(c).values()[row] >= 2 * factor * totals.get(c).getMax());
        }
        return all.anyMatch(c ->
                        columns.get(c).values()[row] >= factor * totals.get(c).getMax())
                && IntStream.range(0, 1 << count())
                        .anyMatch(subset ->
                                Integer.bitCount(subset) >= 2 && subset(subset).haveSumsIn(row));
    }

    private RowTotals subset(int members) {
        RowTotals subset = new RowTotals(columns);
        IntStream.range(0, count()).filter(i -> (members >> i & 1) == 1).forEach(i -> subset.add(rows.get(i)));
        return subset;
    }

    private boolean agrees(int row, ToDoubleFunction<DoubleSummaryStatistics> statistic, double rounding) {
        boolean compared = false;
        for (int c = 0; c < columns.size(); c++) {
            double number = columns.get(c).values()[row];
            if (!Double.isNaN(number)) {
                double tolerance = Math.max(rounding, columns.get(c).tolerance()) + 1e-12 * Math.abs(number);
                if (!(Math.abs(number - statistic.applyAsDouble(totals.get(c))) <= tolerance)) {
                    return false;
                }
                compared = true;
            }
        }
        return compared;
    }
}
