package io.qgrid.format.knapsack;

import io.qgrid.format.text.FileLimits;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.knapsack.Knapsack;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells the bare number streams apart: by which header accounts for all the numbers, and failing that by the look of
 * the first lines, which picks the format whose refusal will make sense.
 *
 * @param first how many numbers the first line has; likewise {@code second} and {@code last}
 * @param a the first number, or 0 if it is no count; likewise {@code b}
 */
public record StreamShape(long numbers, int first, int second, int last, long a, long b) {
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
    public static Predicate<String> is(String format) {
        return text -> Words.first(text).matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")
                && recognise(text).label().equals(format);
    }

    private static Layout recognise(String text) {
        StreamShape shape = of(text);
        Layout look = shape.look();
        List<Layout> fitting = shape.fitting(text);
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
                            + " numbers in any known format; it may be cut off or have numbers left over. To see where,"
                            + " name its format: orlib, single, sac94 or multiple");
        }
        // A file that is cut off at just the right length fits a shorter format; no accident fits orlib's many headers.
        if (look != null && !fitting.contains(Layout.ORLIB)) {
            throw new InputException(
                    "line 1",
                    "the file starts like format " + look.label() + ", but its " + shape.numbers
                            + " numbers fit format " + fitting.get(0).label()
                            + "; it may be cut off. If not, name its format");
        }
        if (fitting.size() > 1) {
            throw ambiguous(fitting);
        }
        return fitting.get(0);
    }

    private static StreamShape of(String text) {
        Words words = new Words(text);
        int[] opening = new int[2];
        long numbers = 0;
        int last = 0;
        for (int line = 0, lines = 0; words.skip(); numbers++) {
            if (words.line() != line) {
                line = words.line();
                lines++;
                last = 0;
            }
            last++;
            if (lines <= opening.length) {
                opening[lines - 1] = last;
            }
        }
        Words header = new Words(text);
        return new StreamShape(numbers, opening[0], opening[1], last, count(header), count(header));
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
            if (fitsOrlib(text)) {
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

    private boolean fitsOrlib(String text) {
        Words words = new Words(text);
        for (long left = count(words); left > 0; left--) {
            long items = count(words);
            long dimensions = count(words);
            long rest = 1 + items + dimensions + items * dimensions;
            while (rest > 0 && words.skip()) {
                rest--;
            }
            if (items == 0 || dimensions == 0 || rest > 0) {
                return false;
            }
        }
        return !words.hasNext();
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
