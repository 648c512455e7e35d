package io.qgrid.annealer.walk;

import io.qgrid.program.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The one-hot rows that every move keeps valid. In the program's order, each is kept unless it shares a bit with one
 * kept before it. Where n such rows of n bits are crossed by n others, as in a permutation matrix, those are kept too.
 *
 * @param kept the numbers of those rows in the program
 */
record OneHotRows(List<OneHotVariable> variables, BitSet kept) {
    private static final int NO_ROW = -1;

    static OneHotRows none() {
        return new OneHotRows(List.of(), new BitSet());
    }

    static OneHotRows of(int decisions, List<Row> rows) {
        BitSet disjoint = new BitSet();
        int[] rowOf = chooseDisjoint(decisions, rows, new BitSet(), disjoint);
        int[] columnOf = chooseDisjoint(decisions, rows, disjoint, new BitSet());
        List<OneHotVariable> variables = new ArrayList<>();
        BitSet kept = new BitSet();
        for (int r = disjoint.nextSetBit(0); r >= 0; r = disjoint.nextSetBit(r + 1)) {
            if (kept.get(r)) {
                continue;
            }
            int[] bits = rows.get(r).variables();
            int[][] matrix = permutation(rows, bits, rowOf, columnOf).orElse(new int[0][]);
            if (matrix.length == 0) {
                variables.add(OneHotVariable.alone(bits));
                kept.set(r);
            }
            for (int place = 0; place < matrix.length; place++) {
                variables.add(new OneHotVariable(matrix[place], matrix, place));
                kept.set(rowOf[matrix[place][place]]);
                kept.set(columnOf[matrix[place][place]]);
            }
        }
        return new OneHotRows(List.copyOf(variables), kept);
    }

    /** Adds one-hot rows that share no bit to {@code chosen}, and returns each bit's row among them. */
    private static int[] chooseDisjoint(int decisions, List<Row> rows, BitSet excluded, BitSet chosen) {
        int[] rowOf = new int[decisions];
        Arrays.fill(rowOf, NO_ROW);
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            if (!excluded.get(r)
                    && isOneHot(row)
                    && Arrays.stream(row.variables()).allMatch(bit -> rowOf[bit] == NO_ROW)) {
                chosen.set(r);
                for (int bit : row.variables()) {
                    rowOf[bit] = r;
                }
            }
        }
        return rowOf;
    }

    private static boolean isOneHot(Row row) {
        return row.low() == row.high()
                && row.variables().length > 0
                && Arrays.stream(row.coefficients()).allMatch(coefficient -> coefficient == row.low());
    }

    /** The square matrix that has these bits as a row, if its rows and columns are all one-hot rows. */
    private static Optional<int[][]> permutation(List<Row> rows, int[] bits, int[] rowOf, int[] columnOf) {
        int size = bits.length;
        if (size < 2) {
            return Optional.empty();
        }
        int[][] columns = new int[size][];
        for (int k = 0; k < size; k++) {
            int column = columnOf[bits[k]];
            if (column == NO_ROW || rows.get(column).variables().length != size) {
                return Optional.empty();
            }
            columns[k] = Arrays.stream(rows.get(column).variables())
                    .boxed()
                    .sorted(Comparator.comparingInt(bit -> rowOf[bit]))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        int[][] matrix = new int[size][];
        for (int place = 0; place < size; place++) {
            int at = place;
            int row = rowOf[columns[0][place]];
            matrix[place] =
                    Arrays.stream(columns).mapToInt(column -> column[at]).toArray();
            if (row == NO_ROW
                    || !Arrays.equals(
                            Arrays.stream(matrix[place]).sorted().toArray(),
                            rows.get(row).variables())) {
                return Optional.empty();
            }
        }
        return Optional.of(matrix);
    }
}
