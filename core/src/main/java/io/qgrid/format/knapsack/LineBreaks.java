package io.qgrid.format.knapsack;

import io.qgrid.format.text.Words;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Where the lines of a stream of numbers end. A position is a count of the numbers before it. */
final class LineBreaks {
    private final BitSet ends = new BitSet();

    LineBreaks(String text) {
        Words words = new Words(text);
        ends.set(0, words.hasNext());
        while (words.skip()) {
            ends.set(words.position(), !words.lineGoesOn());
        }
    }

    int numbers() {
        return Math.max(0, ends.length() - 1);
    }

    boolean isAt(int position) {
        return ends.get(position);
    }

    /** How many numbers follow on the line; 0 at the end. */
    int lengthFrom(int position) {
        return Math.max(0, ends.nextSetBit(position + 1) - position);
    }

    int lastLength() {
        return numbers() - Math.max(0, ends.previousSetBit(numbers() - 1));
    }

    /** Whether {@code count} whole lines of {@code length} numbers start at a position. */
    boolean hasLines(int position, int count, int length) {
        return isAt(position) && IntStream.range(0, count).allMatch(k -> lengthFrom(position + k * length) == length);
    }

    /** Whether all lines have this many numbers, and there are several. */
    boolean isColumns(int length) {
        return numbers() > length && numbers() % length == 0 && hasLines(0, numbers() / length, length);
    }

    /**
     * Whether the lines from a position follow the counts of the header, but not the layout: each is as long as one of
     * the counts, and yet one of the layout's blocks ends inside a line. Text that is wrapped at some width does not.
     */
    boolean contradicts(int position, int[] blocks, Set<Integer> counts) {
        int end = position;
        boolean inside = false;
        for (int block : blocks) {
            end += block;
            inside |= !isAt(end);
        }
        int last = end;
        return inside
                && !hasLines(0, numbers() / Math.max(1, lengthFrom(0)), lengthFrom(0))
                && isAt(position)
                && IntStream.iterate(position, at -> at < last, at -> at + lengthFrom(at))
                        .allMatch(at -> counts.contains(lengthFrom(at)));
    }
}
