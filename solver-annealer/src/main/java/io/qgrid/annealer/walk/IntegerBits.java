package io.qgrid.annealer.walk;

import io.qgrid.annealer.model.ProductMatrix;
import io.qgrid.annealer.model.TermMatrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the integers among the decision bits: runs of bits worth 1, 2, 4, ... and a capped last one, where the rows and
 * the objective depend on the sum alone. That also finds those that a model's author wrote as bits.
 *
 * @param linear what each bit adds to the energy by itself
 */
record IntegerBits(double[] linear, ProductMatrix products, Couplings couplings, TermMatrix rows) {
    /** Every bit but the taken ones is in one of the integers, most often alone. */
    List<IntegerVariable> outside(BitSet taken) {
        List<IntegerVariable> integers = new ArrayList<>();
        int first = taken.nextClearBit(0);
        while (first < linear.length) {
            long range = 1;
            int next = first + 1;
            // The range is one less than a power of two until a capped bit ends the integer.
            while (next < linear.length && !taken.get(next) && Long.bitCount(range + 1) == 1) {
                long worth = likelyWorth(first, next);
                if (worth < 1 || worth > range + 1 || !hasWorth(first, next, worth)) {
                    break;
                }
                range += worth;
                next++;
            }
            integers.add(new IntegerVariable(first, range));
            first = taken.nextClearBit(next);
        }
        return integers;
    }

    /** From the first row or neighbour of {@code first}; 0 if it has none. */
    private long likelyWorth(int first, int bit) {
        int[] column = rows.columnStart();
        if (column[first] < column[first + 1] && column[bit] < column[bit + 1]) {
            return (long) (rows.columnCoefficient()[column[bit]] / rows.columnCoefficient()[column[first]]);
        }
        for (int k = products.start()[first]; k < products.start()[first + 1]; k++) {
            int other = products.neighbour()[k];
            if (other != bit) {
                return (long) (couplings.between(bit, other) / products.coefficient()[k]);
            }
        }
        return 0;
    }

    private boolean hasWorth(int first, int bit, long worth) {
        return rowsAgree(first, bit, worth)
                && couplingsAgree(first, bit, worth, first)
                && couplingsAgree(first, bit, worth, bit)
                && linearPartAgrees(first, bit, worth);
    }

    private boolean rowsAgree(int first, int bit, long worth) {
        int[] column = rows.columnStart();
        int length = column[first + 1] - column[first];
        boolean agree = length == column[bit + 1] - column[bit];
        for (int k = 0; agree && k < length; k++) {
            int unit = column[first] + k;
            int own = column[bit] + k;
            agree = rows.columnTerm()[own] == rows.columnTerm()[unit]
                    && rows.columnCoefficient()[own] == (double) worth * rows.columnCoefficient()[unit];
        }
        return agree;
    }

    /** Whether each further neighbour of {@code either} is coupled to the bit {@code worth} times as strongly as to the first. */
    private boolean couplingsAgree(int first, int bit, long worth, int either) {
        for (int k = products.start()[either]; k < products.start()[either + 1]; k++) {
            int other = products.neighbour()[k];
            if (other != first
                    && other != bit
                    && couplings.between(bit, other) != (double) worth * couplings.between(first, other)) {
                return false;
            }
        }
        return true;
    }

    /** In {@code a x + q x^2}, a bit of worth w has the linear part {@code a w + q w^2}, and the coupling 2 q w to the first. */
    private boolean linearPartAgrees(int first, int bit, long worth) {
        BigInteger expected = whole(2 * linear[first])
                .multiply(BigInteger.valueOf(worth))
                .add(whole(couplings.between(first, bit)).multiply(BigInteger.valueOf(worth - 1)));
        return expected.equals(whole(2 * linear[bit]));
    }

    private static BigInteger whole(double number) {
        return BigInteger.valueOf((long) number);
    }
}
