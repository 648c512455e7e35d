package io.qgrid.program;

import java.util.List;

/** States as packed words: variable {@code j} is bit {@code j % 64} of word {@code j / 64}. */
public final class Bits {
    private Bits() {}

    public static long[] zeros(int variables) {
        return new long[(variables + 63) / 64];
    }

    public static boolean get(long[] state, int variable) {
        return (state[variable >>> 6] >>> variable & 1) != 0;
    }

    public static void set(long[] state, int variable, boolean value) {
        state[variable >>> 6] = (state[variable >>> 6] & ~(1L << variable)) | ((value ? 1L : 0L) << variable);
    }

    /** The sum of the coefficients whose variable is set. */
    public static long dot(int[] variables, long[] coefficients, long[] state) {
        long sum = 0;
        for (int k = 0; k < variables.length; k++) {
            int variable = variables[k];
            sum += coefficients[k] & -(state[variable >>> 6] >>> variable & 1);
        }
        return sum;
    }

    /** Up to 64 states by variable: bit r of word j is variable j of state r. */
    public static long[] byVariable(List<long[]> states, int variables) {
        long[] words = new long[variables];
        for (int r = 0; r < states.size(); r++) {
            long[] state = states.get(r);
            for (int j = 0; j < variables; j++) {
                words[j] |= (state[j >>> 6] >>> j & 1) << r;
            }
        }
        return words;
    }

    /** The first {@code count} variables as 0s and 1s, first variable first. */
    public static String print(long[] state, int count) {
        StringBuilder text = new StringBuilder(count);
        for (int j = 0; j < count; j++) {
            text.append(get(state, j) ? '1' : '0');
        }
        return text.toString();
    }

    public static long[] parse(String text) {
        long[] state = zeros(text.length());
        for (int j = 0; j < text.length(); j++) {
            char digit = text.charAt(j);
            if (digit != '0' && digit != '1') {
                throw new IllegalArgumentException(
                        "a state holds only 0s and 1s, but character " + (j + 1) + " is not one");
            }
            set(state, j, digit == '1');
        }
        return state;
    }
}
