package io.qgrid.format.text;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A text as a stream of words, each with its line. Line breaks mean nothing, and # or // starts a comment. */
public final class Words {
    private final String text;
    private int offset;
    private int offsetLine = 1;
    private int line = 1;
    private int position;

    public Words(String text) {
        this.text = text;
    }

    /** The text's first word, or an empty one. */
    public static String first(String text) {
        Words words = new Words(text);
        return words.hasNext() ? words.next("") : "";
    }

    /** Whether a word follows on the line of the last word read. */
    public boolean lineGoesOn() {
        return hasNext() && offsetLine == line;
    }

    public boolean hasNext() {
        while (offset < text.length()) {
            char c = text.charAt(offset);
            if (c == '#' || text.startsWith("//", offset)) {
                int end = text.indexOf('\n', offset);
                offset = end < 0 ? text.length() : end;
            } else if (isSpace(c)) {
                offsetLine += c == '\n' ? 1 : 0;
                offset++;
            } else {
                return true;
            }
        }
        return false;
    }

    /** Moves past a word, if there is one. */
    public boolean skip() {
        if (!hasNext()) {
            return false;
        }
        line = offsetLine;
        position++;
        while (offset < text.length() && !isSpace(text.charAt(offset))) {
            offset++;
        }
        return true;
    }

    /** The next word; {@code expected} says what it stands for. */
    public String next(String expected) {
        if (!hasNext()) {
            throw refusal("the file ends where " + expected + " should follow");
        }
        int start = offset;
        skip();
        return text.substring(start, offset);
    }

    /** What is left of the line, with its comments. */
    public String restOfLine() {
        int start = offset;
        int end = text.indexOf('\n', offset);
        offset = end < 0 ? text.length() : end;
        return text.substring(start, offset).strip();
    }

    /** A number of items, capacities or instances. */
    public long count(String of) {
        return next("the number of " + of, word -> Decimals.parseWhole(word, 1, Long.MAX_VALUE));
    }

    /** The list grows with what the file holds, and not with what its header claims. */
    public List<BigDecimal> numbers(long count, String what, Function<String, BigDecimal> reading) {
        List<BigDecimal> numbers = new ArrayList<>();
        while (numbers.size() < count) {
            if (!hasNext()) {
                throw refusal("the file ends after " + numbers.size() + " of the " + count + " " + what
                        + " that its counts announce");
            }
            numbers.add(next(what, reading));
        }
        return numbers;
    }

    public void expectEnd() {
        if (hasNext()) {
            throw leftover(next(""));
        }
    }

    public InputException leftover(String word) {
        return refusal(InputException.quote(word)
                + " is left over after the instance; check the counts in its header against its numbers");
    }

    /** How many words were read. */
    public int position() {
        return position;
    }

    /** The line of the last word read. */
    public int line() {
        return line;
    }

    public String place() {
        return "line " + line;
    }

    /** Runs code that does not know the line, and adds the line to its refusal. */
    public void check(Runnable action) {
        try {
            action.run();
        } catch (InputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    public InputException refusal(String cause) {
        return new InputException(place(), cause);
    }

    /** The next word, converted. A refusal gets the line. */
    public <T> T next(String expected, Function<String, T> reading) {
        String word = next(expected);
        try {
            return reading.apply(word);
        } catch (InputException e) {
            throw refusal(expected + ": " + e.getMessage());
        }
    }

    public static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && Character.isSpaceChar(c));
    }
}
