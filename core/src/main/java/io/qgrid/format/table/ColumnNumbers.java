package io.qgrid.format.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The numbers down a column, for finding out what they are.
 *
 * @param values NaN where a cell holds none
 * @param tolerance how far rounding may have moved a number: half a unit of the last decimal, and 0 for whole numbers
 */
record ColumnNumbers(double[] values, double tolerance) {
    /** Fewer numbers than this follow a rule by chance too often. */
    static final int EVIDENCE = 3;

    static ColumnNumbers of(List<String> cells) {
        double[] values = new double[cells.size()];
        int decimals = 0;
        for (int i = 0; i < values.length; i++) {
            CellNumber figure = CellNumber.of(cells.get(i));
            String plain = figure == null ? "NaN" : figure.guess();
            values[i] = Double.parseDouble(plain);
            int point = plain.indexOf('.');
            decimals = Math.max(decimals, point < 0 ? 0 : plain.length() - point - (plain.endsWith("0") ? 2 : 1));
        }
        return new ColumnNumbers(values, decimals == 0 ? 0 : Math.pow(10, -decimals) / 2);
    }

    double[] present() {
        return Arrays.stream(values).filter(number -> !Double.isNaN(number)).toArray();
    }

    boolean isDistinct() {
        return Arrays.stream(present()).distinct().count() == present().length;
    }

    boolean isConstant() {
        return Arrays.stream(present()).distinct().count() == 1;
    }

    /** Whether the numbers count the rows from 0 or 1: in order, or in any order where there are five or more. */
    boolean countsRows() {
        double[] present = present();
        if (present.length >= 5) {
            Arrays.sort(present);
        }
        return present.length >= 2
                && (present[0] == 0 || present[0] == 1)
                && IntStream.range(0, present.length).allMatch(i -> present[i] == present[0] + i);
    }

    /** As 10, 20, 30 do. */
    boolean risesEvenly() {
        double[] present = present();
        return present.length >= EVIDENCE
                && present[1] > present[0]
                && IntStream.range(2, present.length)
                        .allMatch(i -> present[i] - present[i - 1] == present[1] - present[0]);
    }

    /** Whether each number is the formula's value for the same row of two other columns. */
    boolean follows(ColumnNumbers a, ColumnNumbers b, DoubleBinaryOperator formula) {
        int agreeing = 0;
        for (int i = 0; i < values.length; i++) {
            double expected = formula.applyAsDouble(a.values[i], b.values[i]);
            if (Double.isFinite(expected) && !Double.isNaN(values[i])) {
                if (Math.abs(values[i] - expected) > tolerance + 1e-9 * Math.abs(expected)) {
                    return false;
                }
                agreeing++;
            }
        }
        return agreeing >= EVIDENCE;
    }
}
