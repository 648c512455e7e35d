package io.qgrid.problem.general;

import io.qgrid.program.Products;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects products of two different bits in any order, and adds up those of the same pair. */
final class ProductSums {
    private int[] first = new int[16];
    private int[] second = new int[16];
    private long[] coefficients = new long[16];
    private int size;

    void add(int i, int j, long coefficient) {
        if (size == first.length) {
            first = Arrays.copyOf(first, 2 * size);
            second = Arrays.copyOf(second, 2 * size);
            coefficients = Arrays.copyOf(coefficients, 2 * size);
        }
        first[size] = Math.min(i, j);
        second[size] = Math.max(i, j);
        coefficients[size++] = coefficient;
    }

    /** Throws ArithmeticException where a sum overflows. */
    Products sorted(int bits) {
        int[] order =
                orderedBy(first, orderedBy(second, IntStream.range(0, size).toArray(), bits), bits);
        ProductSums sums = new ProductSums();
        long sum = 0;
        for (int at = 0; at < size; at++) {
            int k = order[at];
            sum = Math.addExact(sum, coefficients[k]);
            if (at + 1 == size || first[order[at + 1]] != first[k] || second[order[at + 1]] != second[k]) {
                if (sum != 0) {
                    sums.add(first[k], second[k], sum);
                }
                sum = 0;
            }
        }
        return new Products(
                Arrays.copyOf(sums.first, sums.size),
                Arrays.copyOf(sums.second, sums.size),
                Arrays.copyOf(sums.coefficients, sums.size));
    }

    /** A stable counting sort of the entries, whose keys are below {@code bits}. */
    private static int[] orderedBy(int[] keys, int[] entries, int bits) {
        int[] next = new int[bits + 1];
        for (int k : entries) {
            next[keys[k] + 1]++;
        }
        for (int key = 0; key < bits; key++) {
            next[key + 1] += next[key];
        }
        int[] ordered = new int[entries.length];
        for (int k : entries) {
            ordered[next[keys[k]]++] = k;
        }
        return ordered;
    }
}
