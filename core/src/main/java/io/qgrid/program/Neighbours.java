package io.qgrid.program;

import java.util.Arrays;

/**
 * Pairs of variables, each listed under both of them. Variable j has the entries from {@code start[j]} up to {@code
 * start[j + 1]}, in the order of the pairs. For the sorted pairs of {@link Products} that is by ascending neighbour.
 *
 * @param neighbour an entry's other variable
 * @param pair the number of an entry's pair
 */
public record Neighbours(int[] start, int[] neighbour, int[] pair) {
    public static Neighbours of(int variables, int[] first, int[] second) {
        int[] start = new int[variables + 1];
        for (int k = 0; k < first.length; k++) {
            start[first[k] + 1]++;
            start[second[k] + 1]++;
        }
        for (int j = 0; j < variables; j++) {
            start[j + 1] += start[j];
        }
        int[] neighbour = new int[start[variables]];
        int[] pair = new int[neighbour.length];
        int[] next = Arrays.copyOf(start, variables);
        for (int k = 0; k < first.length; k++) {
            int underFirst = next[first[k]]++;
            int underSecond = next[second[k]]++;
            neighbour[underFirst] = second[k];
            neighbour[underSecond] = first[k];
            pair[underFirst] = k;
            pair[underSecond] = k;
        }
        return new Neighbours(start, neighbour, pair);
    }
}
