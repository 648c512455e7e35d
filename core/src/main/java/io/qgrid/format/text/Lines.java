package io.qgrid.format.text;

import io.qgrid.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A text as lines of words, for formats in which line breaks matter. Blank lines are skipped. */
public final class Lines {
    /** No format has a use for more words on a line. One more than this shows that a line is too long. */
    private static final int MAX_WORDS = 8;

    private final String text;
    private int start;
    private int end = -1;
    private int counted;
    private int line = 1;
    private List<String> words = List.of();

    public Lines(String text) {
        this.text = text;
    }

    /** Moves to the next line that has a word, if there is one. */
    public boolean next() {
        while (end < text.length()) {
            start = end + 1;
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            counted++;
            words = split();
            if (!words.isEmpty()) {
                line = counted;
                return true;
            }
        }
        return false;
    }

    /** As {@link #next}, passing over lines whose first word starts with the mark of a comment. */
    public boolean nextWithout(String comment) {
        while (next()) {
            if (!words.get(0).startsWith(comment)) {
                return true;
            }
        }
        return false;
    }

    public List<String> words() {
        return words;
    }

    /** The line as it stands. */
    public String text() {
        return text.substring(start, end);
    }

    public boolean isIndented() {
        return Words.isSpace(text.charAt(start));
    }

    /** The number of the last line that had a word. */
    public int line() {
        return line;
    }

    /** Runs a reader of these lines, and adds to its refusal the line that it had reached. */
    public <T> T placing(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw new InputException("line " + line, String.valueOf(e.getMessage()));
        }
    }

    private List<String> split() {
        List<String> found = new ArrayList<>();
        for (int at = start; at < end && found.size() <= MAX_WORDS; at++) {
            int first = at;
            while (at < end && !Words.isSpace(text.charAt(at))) {
                at++;
            }
            if (at > first) {
                found.add(text.substring(first, at));
            }
        }
        return found;
    }
}
