package io.qgrid.format.knapsack;

import io.qgrid.format.text.FileLimits;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.ReaderSettings;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.knapsack.Knapsack;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells the bare number streams apart: by which header accounts for all the numbers, and failing that by the look of
 * the first lines, which picks the format whose refusal will make sense.
 *
 * @param first how many numbers the first line has; likewise {@code second} and {@code last}
 * @param isColumns whether all lines have two numbers, or all have three and the first is an index
 * @param a the first number, or 0 if it is no count; likewise {@code b}
 */
public record StreamShape(long numbers, int first, int second, int last, boolean isColumns, long a, long b) {
    private enum Layout {
        ORLIB,
        SINGLE,
        SAC94,
        MULTIPLE;

        String label() {
            return Names.label(this);
        }
    }

    /** Whether a text is a stream in the named format. It refuses a stream that fits no format, or several. */
    public static Predicate<ReaderInput> is(String format) {
        return input -> {
            String text = input.text();
            if (!Words.first(text).matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
                return false;
            }
            StreamShape shape = of(text);
            List<Layout> fitting = shape.fitting(text);
            ReaderSettings settings = input.settings();
            boolean isTable = fitting.isEmpty()
                    ? shape.isColumns || !settings.tableOptions().isEmpty()
                    : shape.isColumns && !settings.capacities().isEmpty();
            return !isTable && recognise(text, shape, fitting).label().equals(format);
        };
    }

    /** Whether the counts at the start of a text account for all its numbers in some format. */
    static boolean fits(String text) {
        return !of(text).fitting(text).isEmpty();
    }

    /** Whether the words are a count, and that many instances of two counts and as many more numbers as these give. */
    static boolean isSet(Words words, LongBinaryOperator size) {
        for (long left = count(words); left > 0; left--) {
            long a = count(words);
            long b = count(words);
            long rest = size.applyAsLong(a, b);
            while (rest > 0 && words.skip()) {
                rest--;
            }
            if (a == 0 || b == 0 || rest > 0) {
                return false;
            }
        }
        return words.position() > 1 && !words.hasNext();
    }

    private static Layout recognise(String text, StreamShape shape, List<Layout> fitting) {
        Layout look = shape.look();
        if (fitting.isEmpty()) {
            Lookalikes.refuseAssignmentProblems(text, shape);
        } else if (shape.mayBeTable(text, fitting)) {
            throw new InputException(
                    "line 1",
                    "the lines look like a table's rows, but the first numbers also count the rest as in format "
                            + fitting.get(0).label()
                            + "; give --columns and --capacity for a table, or else name the format");
        }
        if (fitting.contains(Layout.SINGLE) && shape.first == 2 && shape.second > 2) {
            // SAC-94's own files have as many numbers, in another order, and end with the optimum on a line of its own.
            if (shape.last == 1 && shape.a <= shape.b) {
                return Layout.SAC94;
            }
            throw ambiguous(List.of(Layout.SINGLE, Layout.SAC94));
        }
        if (look != null && (fitting.isEmpty() || fitting.contains(look))) {
            return look;
        }
        if (fitting.isEmpty()) {
            shape.checkSize();
            throw new InputException(
                    "line 1",
                    "the counts at the start do not account for the file's " + shape.numbers
                            + " numbers in any known format. If it has a row for each item, give --columns and --capacity;"
                            + " if it is meant to be orlib, single, sac94 or multiple, name that format to see where it differs");
        }
        // A file that is cut off at just the right length fits a shorter format; no accident fits orlib's many headers.
        if (look != null && !fitting.contains(Layout.ORLIB)) {
            throw new InputException(
                    "line 1",
                    "the file starts like format " + look.label() + ", but its " + shape.numbers
                            + " numbers fit format " + fitting.get(0).label()
                            + "; check its counts, and if they are right, name its format");
        }
        if (fitting.size() > 1) {
            throw ambiguous(fitting);
        }
        return fitting.get(0);
    }

    private static StreamShape of(String text) {
        LineBreaks breaks = new LineBreaks(text);
        Words header = new Words(text);
        long a = count(header);
        int first = breaks.lengthFrom(0);
        boolean isColumns = breaks.isColumns(2) || (breaks.isColumns(3) && startsWithIndices(text));
        return new StreamShape(
                breaks.numbers(), first, breaks.lengthFrom(first), breaks.lastLength(), isColumns, a, count(header));
    }

    /** Two capacities and their pairs are two columns by design, and the 0 of an unknown optimum is seldom an item's. */
    private boolean mayBeTable(String text, List<Layout> fitting) {
        Words words = new Words(text);
        words.skip();
        words.skip();
        boolean unknownOptimum = words.hasNext() && words.next("").equals("0");
        return isColumns
                && (fitting.contains(Layout.MULTIPLE)
                        ? a != 2
                        : !unknownOptimum && !(a > 1 && fitting.contains(Layout.ORLIB)));
    }

    /** Whether the first three lines of three numbers start with 0, 1, 2 or 1, 2, 3. */
    private static boolean startsWithIndices(String text) {
        Words words = new Words(text);
        StringBuilder firsts = new StringBuilder();
        while (firsts.length() < 3 && words.hasNext()) {
            String word = words.next("");
            firsts.append(words.position() % 3 == 1 ? word : "");
        }
        return firsts.toString().matches("012|123");
    }

    /** The format whose published files break their first and last lines like this. */
    private @Nullable Layout look() {
        if (first == 3) {
            return Layout.SINGLE;
        }
        if (first == 1 && second == 3) {
            return Layout.ORLIB;
        }
        if (first == 2 && second > 2) {
            return second == a && last == 2 ? Layout.MULTIPLE : Layout.SAC94;
        }
        return first == 1 && second == 1 && last == 2 ? Layout.MULTIPLE : null;
    }

    /** The formats whose header accounts for exactly these numbers. SINGLE stands for SAC94 too, which has as many. */
    private List<Layout> fitting(String text) {
        List<Layout> fitting = new ArrayList<>();
        if (a > 0 && b > 0) {
            if (isSet(new Words(text), (items, dimensions) -> 1 + items + dimensions + items * dimensions)) {
                fitting.add(Layout.ORLIB);
            }
            if (numbers == 3 + a + b + a * b) {
                fitting.add(Layout.SINGLE);
            }
            if (numbers == 2 + a + 2 * b) {
                fitting.add(Layout.MULTIPLE);
            }
        }
        return fitting;
    }

    /** In every format the first two numbers multiply to no more than the file's coefficients. */
    private void checkSize() {
        if (a * b > FileLimits.MAX_COEFFICIENTS) {
            throw new InputException(
                    "line 1",
                    "the counts at the start claim more than the limit of " + Knapsack.MAX_COEFFICIENTS
                            + " coefficients in an instance");
        }
    }

    /** Capped, so that products do not overflow. */
    private static long count(Words words) {
        try {
            return Math.min(Integer.MAX_VALUE, words.count("anything"));
        } catch (InputException e) {
            return 0;
        }
    }

    private static InputException ambiguous(List<Layout> formats) {
        return new InputException(
                "line 1",
                "the numbers fit more than one format; name the format: "
                        + formats.stream().map(Layout::label).collect(Collectors.joining(" or ")));
    }
}
