package io.qgrid.format.builder;

import java.math.BigDecimal;
import java.util.Arrays;

/** A sum of coefficients times variables, collected in any order. */
final class Terms {
    private int[] variables = new int[2];
    private BigDecimal[] coefficients = new BigDecimal[2];
    private int size;

    void add(int variable, BigDecimal coefficient) {
        if (size == variables.length) {
            variables = Arrays.copyOf(variables, 2 * size);
            coefficients = Arrays.copyOf(coefficients, 2 * size);
        }
        variables[size] = variable;
        coefficients[size++] = coefficient;
    }

    int size() {
        return size;
    }

    int variable(int k) {
        return variables[k];
    }

    BigDecimal coefficient(int k) {
        return coefficients[k];
    }

    /** The same sum with each variable once, in ascending order, and without zeros. */
    Terms summed() {
        long[] order = new long[size];
        Arrays.setAll(order, k -> (long) variables[k] << 32 | k);
        Arrays.sort(order);
        Terms sums = new Terms();
        for (int at = 0; at < size; ) {
            int variable = variables[(int) order[at]];
            BigDecimal sum = coefficients[(int) order[at++]];
            while (at < size && variables[(int) order[at]] == variable) {
                sum = sum.add(coefficients[(int) order[at++]]);
            }
            if (sum.signum() != 0) {
                sums.add(variable, sum);
            }
        }
        return sums;
    }
}
