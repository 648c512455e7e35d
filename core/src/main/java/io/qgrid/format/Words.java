package io.qgrid.format;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A text as a stream of words, each with its line. Line breaks mean nothing, and # or // starts a comment. */
final class Words {
    private final String text;
    private int position;
    private int positionLine = 1;
    private int line = 1;

    Words(String text) {
        this.text = text;
    }

    boolean hasNext() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (c == '#' || text.startsWith("//", position)) {
                int end = text.indexOf('\n', position);
                position = end < 0 ? text.length() : end;
            } else if (isSpace(c)) {
                positionLine += c == '\n' ? 1 : 0;
                position++;
            } else {
                return true;
            }
        }
        return false;
    }

    /** Moves past a word, if there is one. */
    boolean skip() {
        if (!hasNext()) {
            return false;
        }
        line = positionLine;
        while (position < text.length() && !isSpace(text.charAt(position))) {
            position++;
        }
        return true;
    }

    /** The next word; {@code expected} says what it stands for. */
    String next(String expected) {
        if (!hasNext()) {
            throw refusal("the file ends where " + expected + " should follow; it may be cut off");
        }
        int start = position;
        skip();
        return text.substring(start, position);
    }

    /** What is left of the line, with its comments. */
    String restOfLine() {
        int start = position;
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
        return text.substring(start, position).strip();
    }

    /** A number of items, capacities or instances. */
    long count(String of) {
        return next("the number of " + of, word -> Decimals.parseWhole(word, 1, Long.MAX_VALUE));
    }

    BigDecimal amount(String what) {
        return next(what, KnapsackBuilder::amount);
    }

    /** The list grows with what the file holds, and not with what its header claims. */
    List<BigDecimal> amounts(long count, String what) {
        List<BigDecimal> amounts = new ArrayList<>();
        while (amounts.size() < count) {
            if (!hasNext()) {
                throw refusal("the file ends after " + amounts.size() + " of the " + count + " " + what
                        + "; it may be cut off");
            }
            amounts.add(amount(what));
        }
        return amounts;
    }

    void expectEnd() {
        if (hasNext()) {
            throw leftover(next(""));
        }
    }

    InputException leftover(String word) {
        return refusal(InputException.quote(word)
                + " is left over after the instance; check the counts in its header against its numbers");
    }

    /** The line of the last word read. */
    int line() {
        return line;
    }

    String place() {
        return "line " + line;
    }

    InputException refusal(String cause) {
        return new InputException(place(), cause);
    }

    private <T> T next(String expected, Function<String, T> reading) {
        String word = next(expected);
        try {
            return reading.apply(word);
        } catch (InputException e) {
            throw refusal(expected + ": " + e.getMessage());
        }
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && Character.isSpaceChar(c));
    }
}
