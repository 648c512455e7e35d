package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Where a grid's header is, and how sure that is.
 *
 * @param index among the grid's lines; -1 where the header is in a column, or there is none
 * @param column from 0, where the header is in a column other than the first that is filled; otherwise -1
 */
record Header(Header.Evidence evidence, int index, int column) {
    /** From the strongest to the weakest. */
    enum Evidence {
        /** The words {@code item}, and {@code revenue}, {@code profit}, {@code value} or {@code weight}. */
        STANDARD_WORDS,
        KNOWN_WORDS,
        KNOWN_WORDS_IN_COLUMN,
        /** A line of text above the first line of numbers. */
        POSITION,
        NONE
    }

    static final int MAX_TITLE_LINES = 100;

    /** A header is not looked for below this many lines of numbers, unless it has the standard words. */
    private static final int MAX_TITLES_WITH_NUMBERS = 2;

    private static final Pattern ITEM = Pattern.compile("(?i)items?");
    private static final Pattern AMOUNT = Pattern.compile("(?i)(revenue|profit|value|weight)s?( ?[(\\[].*[)\\]])?");
    private static final Pattern ASSIGNMENT = Pattern.compile("[:=][ \\[{]*+\\d");

    static Header of(CellGrid grid) {
        List<Line> lines = grid.lines().subList(0, Math.min(grid.lines().size(), MAX_TITLE_LINES + 1));
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).count(Header::isStandardItem) > 0 && lines.get(i).count(Header::isStandardAmount) > 0) {
                return new Header(Evidence.STANDARD_WORDS, i, -1);
            }
        }
        int byWords = byWords(lines);
        int index = byWords >= 0 ? byWords : byPosition(lines);
        long inLine = index < 0 ? 0 : lines.get(index).count(Header::isPlainAmount);
        long inFirst = amountsAmong(lines, Header::firstFilled);
        if (byWords < 0 && inFirst < 2) {
            int last = new CellGrid(lines, grid.delimiter()).width() - 1;
            for (int column : new int[] {1, 2, last - 1, last}) {
                if (amountsAmong(lines, line -> line.cell(column)) >= 2) {
                    return new Header(Evidence.KNOWN_WORDS_IN_COLUMN, -1, column);
                }
            }
        }
        if (inFirst > inLine) {
            return new Header(Evidence.KNOWN_WORDS_IN_COLUMN, -1, -1);
        }
        return new Header(
                byWords >= 0 ? Evidence.KNOWN_WORDS : index >= 0 ? Evidence.POSITION : Evidence.NONE, index, -1);
    }

    static boolean isStandardItem(String heading) {
        return ITEM.matcher(heading).matches();
    }

    static boolean isStandardAmount(String heading) {
        return AMOUNT.matcher(heading).matches();
    }

    /** Whether a line below a header could go on with it: it holds units, or the names under a merged heading. */
    static boolean isSecondHeader(Line line) {
        String first = line.cell(0);
        return line.numbers() == 0
                && !StatedCapacity.isIn(line)
                && (first.matches("(?i)-?|units?:?|einheit(en)?")
                        || CellNumber.isUnit(first.replaceAll("[()\\[\\]]", "")))
                && line.count(cell -> HeadingMeaning.of(cell).leaning() > 0 && !CellNumber.isUnit(cell)) == 0;
    }

    boolean hasWords() {
        return evidence.compareTo(Evidence.POSITION) < 0;
    }

    /** The line with the most known words, before the rows of numbers that follow such a line; or -1. */
    private static int byWords(List<Line> lines) {
        int best = -1;
        for (int i = 0, titles = 0; i < lines.size() && titles <= MAX_TITLES_WITH_NUMBERS; i++) {
            Line line = lines.get(i);
            if (hasKnownWords(line) && isBetter(lines, i, best)) {
                best = i;
            } else if (isRowOfNumbers(line)) {
                if (best >= 0) {
                    break;
                }
                titles++;
            }
        }
        return best;
    }

    /** The likeliest line of text cells above the first row of numbers, or -1. */
    private static int byPosition(List<Line> lines) {
        int best = -1;
        for (int i = 0; i < lines.size() && !isRowOfNumbers(lines.get(i)); i++) {
            Line line = lines.get(i);
            if (line.numbers() == 0 && line.filled() >= 2 && !StatedCapacity.isIn(line) && isBetter(lines, i, best)) {
                best = i;
            }
        }
        return best;
    }

    /** Of two lines with as many known words, the later is the header and the earlier a title. */
    private static boolean isBetter(List<Line> lines, int later, int earlier) {
        return earlier < 0
                || (!isSecondHeader(lines.get(later)) && known(lines.get(later)) >= known(lines.get(earlier)));
    }

    private static boolean isRowOfNumbers(Line line) {
        return line.numbers() >= 2 && !StatedCapacity.isIn(line);
    }

    /** A line with numbers may be an item called "gold value pack", so it needs a heading with no other words. */
    private static boolean hasKnownWords(Line line) {
        return known(line) >= 2 && line.count(line.numbers() > 0 ? Header::isPlainAmount : Header::isAmount) > 0;
    }

    private static String firstFilled(Line line) {
        return line.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow();
    }

    /** How many lines have the heading of an amount in one place, if at least a third have some heading there. */
    private static long amountsAmong(List<Line> lines, Function<Line, String> place) {
        List<String> labels =
                lines.stream().filter(line -> line.filled() >= 2).map(place).toList();
        long known = labels.stream()
                .filter(label -> isKnown(label) && HeadingMeaning.isWhollyKnown(label))
                .count();
        return known >= 2 && 3 * known >= labels.size()
                ? labels.stream().filter(Header::isPlainAmount).count()
                : 0;
    }

    private static long known(Line line) {
        return line.count(Header::isKnown);
    }

    private static boolean isKnown(String cell) {
        return !cell.isEmpty()
                && !CellNumber.isNumber(cell)
                && HeadingMeaning.of(cell) != HeadingMeaning.UNKNOWN
                && !ASSIGNMENT.matcher(cell.replace("Unnamed:", "")).find();
    }

    private static boolean isAmount(String cell) {
        return isKnown(cell) && HeadingMeaning.of(cell).isAmount() && !HeadingMeaning.namesCapacity(cell);
    }

    private static boolean isPlainAmount(String cell) {
        return isAmount(cell) && HeadingMeaning.isWhollyKnown(cell);
    }
}
