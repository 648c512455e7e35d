package io.qgrid.format.table;

import io.qgrid.format.table.Grid.Line;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where a grid's header is, and how sure that is.
 *
 * @param index among the grid's lines; -1 where the header is in the first column, or there is none
 */
record Header(Header.Evidence evidence, int index) {
    /** From the strongest to the weakest. */
    enum Evidence {
        /** The words {@code item}, and {@code revenue}, {@code profit}, {@code value} or {@code weight}. */
        STANDARD_WORDS,
        KNOWN_WORDS,
        KNOWN_WORDS_IN_FIRST_COLUMN,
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

    static Header of(Grid grid) {
        List<Line> lines = grid.lines().subList(0, Math.min(grid.lines().size(), MAX_TITLE_LINES + 1));
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).count(Header::isStandardItem) > 0 && lines.get(i).count(Header::isStandardAmount) > 0) {
                return new Header(Evidence.STANDARD_WORDS, i);
            }
        }
        int byWords = -1;
        int byPosition = -1;
        for (int i = 0, withNumbers = 0; i < lines.size() && withNumbers <= MAX_TITLES_WITH_NUMBERS; i++) {
            Line line = lines.get(i);
            if (isSecondHeader(line) && Math.max(byWords, byPosition) >= 0) {
                continue;
            }
            if (hasKnownWords(line) && (byWords < 0 || known(line) >= known(lines.get(byWords)))) {
                byWords = i;
            } else if (line.numbers() >= 2 && !Statement.isIn(line)) {
                withNumbers += byWords < 0 ? 1 : lines.size();
            } else if (withNumbers == 0 && line.numbers() == 0 && line.filled() >= 2 && !Statement.isIn(line)) {
                byPosition = byPosition < 0 || known(line) >= known(lines.get(byPosition)) ? i : byPosition;
            }
        }
        int above = byWords >= 0 ? byWords : byPosition;
        if (amountsInFirstColumn(lines) > (above < 0 ? 0 : lines.get(above).count(Header::isPlainAmount))) {
            return new Header(Evidence.KNOWN_WORDS_IN_FIRST_COLUMN, -1);
        }
        if (byWords >= 0) {
            return new Header(Evidence.KNOWN_WORDS, byWords);
        }
        return new Header(byPosition < 0 ? Evidence.NONE : Evidence.POSITION, byPosition);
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
                && !Statement.isIn(line)
                && (first.matches("(?i)-?|units?:?|einheit(en)?") || Figure.isUnit(first.replaceAll("[()\\[\\]]", "")))
                && line.count(cell -> Meaning.of(cell) == Meaning.REVENUE && !Figure.isUnit(cell)) == 0;
    }

    boolean hasWords() {
        return evidence.compareTo(Evidence.POSITION) < 0;
    }

    /** A line with numbers may be an item called "gold value pack", so it needs a heading with no other words. */
    private static boolean hasKnownWords(Line line) {
        return known(line) >= 2 && line.count(line.numbers() > 0 ? Header::isPlainAmount : Header::isAmount) > 0;
    }

    /** How many lines start with the heading of an amount, if at least a third start with some heading. */
    private static long amountsInFirstColumn(List<Line> lines) {
        List<String> labels = lines.stream()
                .filter(line -> line.filled() >= 2)
                .map(line -> line.cells().stream()
                        .filter(cell -> !cell.isEmpty())
                        .findFirst()
                        .orElseThrow())
                .toList();
        long known = labels.stream()
                .filter(label -> isKnown(label) && Meaning.isWhollyKnown(label))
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
                && !Figure.isNumber(cell)
                && Meaning.of(cell) != Meaning.UNKNOWN
                && !ASSIGNMENT.matcher(cell.replace("Unnamed:", "")).find();
    }

    private static boolean isAmount(String cell) {
        return isKnown(cell) && Meaning.of(cell).isAmount() && !Meaning.namesCapacity(cell);
    }

    private static boolean isPlainAmount(String cell) {
        return isAmount(cell) && Meaning.isWhollyKnown(cell);
    }
}
