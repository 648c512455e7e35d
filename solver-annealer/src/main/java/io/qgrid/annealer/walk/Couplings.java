package io.qgrid.annealer.walk;

import io.qgrid.annealer.model.ProductMatrix;
import java.util.Arrays;

/** The objective's couplings by pair of bits, in its smallest unit. A bit with many also has them in a full row. */
final class Couplings {
    /** A bit has a full row if it is coupled to at least one bit in this many. */
    private static final int DENSE_SHARE = 6;

    /** With more bits, full rows could take over 128 MiB. */
    private static final int MAX_DENSE_BITS = 4096;

    private static final double[] NO_ROW = {};

    private final int[] start;
    private final int[] neighbour;
    private final double[] coefficient;
    private final double[][] fullRow;

    Couplings(ProductMatrix products) {
        start = products.start();
        neighbour = products.neighbour();
        coefficient = products.coefficient();
        int bits = start.length - 1;
        fullRow = new double[bits][];
        Arrays.fill(fullRow, NO_ROW);
        for (int bit = 0; bit < bits; bit++) {
            if (bits <= MAX_DENSE_BITS && DENSE_SHARE * (start[bit + 1] - start[bit]) >= bits) {
                double[] row = new double[bits];
                addTo(row, bit, 1);
                fullRow[bit] = row;
            }
        }
    }

    boolean isEmpty() {
        return neighbour.length == 0;
    }

    double between(int bit, int other) {
        if (fullRow[bit].length > 0) {
            return fullRow[bit][other];
        }
        int found = Arrays.binarySearch(neighbour, start[bit], start[bit + 1], other);
        return found < 0 ? 0 : coefficient[found];
    }

    /** Adds a bit's couplings, times the sign, to its neighbours' fields. */
    void addTo(double[] fields, int bit, double sign) {
        double[] row = fullRow[bit];
        if (row.length > 0) {
            for (int other = 0; other < row.length; other++) {
                fields[other] += sign * row[other];
            }
        } else {
            for (int k = start[bit]; k < start[bit + 1]; k++) {
                fields[neighbour[k]] += sign * coefficient[k];
            }
        }
    }
}
