package io.qgrid.format.knapsack;

import io.qgrid.format.text.NumberParser;
import io.qgrid.problem.knapsack.Knapsack;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text of numbers with the lines of a single knapsack: the count and the capacity on one line, on two, or first and last.
 *
 * @param capacity null where the file has only the count
 * @param body a line for each item, or two lines that each list all items
 * @param solution a closing line with 0 or 1 for each item
 */
record PairsLayout(
        NumberLine head,
        @Nullable NumberLine capacity,
        List<NumberLine> body,
        @Nullable NumberLine solution) {
    record NumberLine(int number, List<String> words) {
        String place() {
            return "line " + number;
        }

        int size() {
            return words.size();
        }

        String last() {
            return words.get(size() - 1);
        }
    }

    private static final Pattern GAP = Pattern.compile("[\\h,;\"]++");
    private static final Pattern COMMENT = Pattern.compile("(#|//).*");

    /** Only two lists and a solution have more than three numbers. */
    private static final int MAX_LONG_LINES = 3;

    /** Null where the lines have another shape. The count may still be wrong. */
    static @Nullable PairsLayout of(String text) {
        List<NumberLine> lines = lines(text);
        if (lines.size() < 2 || lines.get(0).size() > 2) {
            return null;
        }
        NumberLine head = lines.get(0);
        NumberLine capacity = null;
        int from = 1;
        int to = lines.size();
        if (head.size() == 2) {
            capacity = head;
        } else if (lines.get(1).size() == 1) {
            capacity = lines.get(from++);
        } else if (lines.get(to - 1).size() == 1) {
            capacity = lines.get(--to);
        }
        NumberLine last = lines.get(to - 1);
        boolean solved = last.size() == to - from - 1
                && announces(head, last.size())
                && last.words().stream().allMatch(word -> word.matches("[01]"));
        List<NumberLine> body = lines.subList(from, solved ? to - 1 : to);
        if (body.isEmpty()
                || body.stream().anyMatch(line -> line.size() != body.get(0).size())) {
            return null;
        }
        PairsLayout layout = new PairsLayout(head, capacity, body, solved ? last : null);
        return layout.width() == 2 || layout.hasIds() ? layout : null;
    }

    /** Whether the body is two lists. */
    boolean isLists() {
        return body.size() == 2 && body.get(0).size() > 2 && !announces(head, 2);
    }

    int items() {
        return isLists() ? body.get(0).size() : body.size();
    }

    /** How many numbers an item has. */
    int width() {
        return isLists() ? 2 : body.get(0).size();
    }

    /** The line with one of an item's numbers. */
    NumberLine line(int item, int column) {
        return body.get(isLists() ? column : item);
    }

    String word(int item, int column) {
        return line(item, column).words().get(isLists() ? item : column);
    }

    boolean startsWithCount() {
        return announces(head, items());
    }

    /** Whether the number in the capacity's place is the count. */
    boolean hasCountSecond() {
        return capacity != null && capacity.last().equals(Integer.toString(items()));
    }

    /** Whether three numbers on each line start with 0, 1, 2, ... or 1, 2, 3, ... */
    private boolean hasIds() {
        int first = word(0, 0).equals("0") ? 0 : 1;
        return width() == 3
                && IntStream.range(0, items()).allMatch(i -> word(i, 0).equals(Integer.toString(first + i)));
    }

    private static boolean announces(NumberLine head, int count) {
        return head.words().get(0).matches("0*" + count + "(\\.0*)?");
    }

    /** None where a word is no number, or the text is too large for one knapsack. */
    private static List<NumberLine> lines(String text) {
        List<NumberLine> lines = new ArrayList<>();
        int number = 0;
        int longLines = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            number++;
            List<String> words = Stream.of(
                            GAP.split(COMMENT.matcher(line).replaceFirst(""), Knapsack.MAX_COEFFICIENTS + 2))
                    .filter(word -> !word.isEmpty())
                    .toList();
            longLines += words.size() > 3 ? 1 : 0;
            if (longLines > MAX_LONG_LINES
                    || lines.size() > Knapsack.MAX_COEFFICIENTS + 3
                    || !words.stream().allMatch(NumberParser::isNumber)) {
                return List.of();
            }
            if (!words.isEmpty()) {
                lines.add(new NumberLine(number, words));
            }
        }
        return lines;
    }
}
