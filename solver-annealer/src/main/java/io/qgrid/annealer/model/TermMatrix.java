package io.qgrid.annealer.model;

import java.util.Arrays;
import java.util.List;

/**
 * The terms' whole-number coefficients, compressed both ways. Variable j has the entries from {@code columnStart[j]} up
 * to {@code columnStart[j + 1]}, by ascending term; term c those from {@code rowStart[c]}, by ascending variable.
 */
public record TermMatrix(
        int[] columnStart,
        int[] columnTerm,
        double[] columnCoefficient,
        int[] rowStart,
        int[] rowVariable,
        double[] rowCoefficient) {

    /** One term's variables in ascending order, and their coefficients. */
    record TermRow(int[] variables, long[] coefficients) {}

    static TermMatrix of(int variables, List<TermRow> rows) {
        int[] columnStart = new int[variables + 1];
        int[] rowStart = new int[rows.size() + 1];
        for (int c = 0; c < rows.size(); c++) {
            rowStart[c + 1] = rowStart[c] + rows.get(c).variables().length;
            for (int j : rows.get(c).variables()) {
                columnStart[j + 1]++;
            }
        }
        for (int j = 0; j < variables; j++) {
            columnStart[j + 1] += columnStart[j];
        }
        int entries = columnStart[variables];
        TermMatrix matrix = new TermMatrix(
                columnStart, new int[entries], new double[entries], rowStart, new int[entries], new double[entries]);
        int[] next = Arrays.copyOf(columnStart, variables);
        for (int c = 0; c < rows.size(); c++) {
            TermRow row = rows.get(c);
            for (int k = 0; k < row.variables().length; k++) {
                int j = row.variables()[k];
                double coefficient = (double) row.coefficients()[k];
                matrix.rowVariable[rowStart[c] + k] = j;
                matrix.rowCoefficient[rowStart[c] + k] = coefficient;
                matrix.columnTerm[next[j]] = c;
                matrix.columnCoefficient[next[j]++] = coefficient;
            }
        }
        return matrix;
    }

    public int entries() {
        return columnTerm.length;
    }

    /** The largest {@code |row . z - target|} of any state. */
    public double largestResidual(int term, double target) {
        double least = -target;
        double most = -target;
        for (int k = rowStart[term]; k < rowStart[term + 1]; k++) {
            least += Math.min(0, rowCoefficient[k]);
            most += Math.max(0, rowCoefficient[k]);
        }
        return Math.max(-least, most);
    }
}
