package io.qgrid.reporting.text;

import io.qgrid.input.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lines up cells of plain text, and words numbers for a terminal. */
final class TextGrid {
    static final int WIDTH = 100;

    /** The column that gives way when a line would be too long. */
    private static final int NAMES = 1;

    private static final int SHORTEST_NAME = 12;

    /** A mean absolute gap, which stands in for the gap where the optimum is 0. */
    record AbsoluteGap(double amount) {}

    private final int leftColumns;
    private final List<List<String>> rows = new ArrayList<>();

    /** The first {@code leftColumns} are flush left, and the rest flush right. */
    TextGrid(int leftColumns) {
        this.leftColumns = leftColumns;
    }

    void add(String... cells) {
        rows.add(List.of(cells));
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        int excess = Arrays.stream(widths).sum() + 2 * (widths.length - 1) - WIDTH;
        if (excess > 0 && leftColumns > NAMES) {
            widths[NAMES] = Math.max(SHORTEST_NAME, widths[NAMES] - excess);
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            List<String> cells = new ArrayList<>();
            for (int c = 0; c < row.size(); c++) {
                String cell = plain(row.get(c), widths[c]);
                String padding = " ".repeat(Math.max(0, widths[c] - cell.length()));
                cells.add(c < leftColumns ? cell + padding : padding + cell);
            }
            text.append(String.join("  ", cells).stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Users' text on one line, with nothing that a terminal would obey, and at most this long. */
    static String plain(@Nullable Object value, int length) {
        String text = String.valueOf(value).replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " ");
        if (text.codePointCount(0, text.length()) <= length) {
            return text;
        }
        return text.substring(0, text.offsetByCodePoints(0, length - 3)) + "...";
    }

    /** As {@link #plain}, but cut in the middle, since the names in a family often differ only at their end. */
    static String shortened(@Nullable Object value, int length) {
        String text = plain(value, Integer.MAX_VALUE);
        if (text.codePointCount(0, text.length()) <= length) {
            return text;
        }
        return plain(text, length - length / 2 + 1)
                + text.substring(text.offsetByCodePoints(text.length(), 1 - length / 2));
    }

    /** Breaks a paragraph between words; lines after the first are indented. */
    static String wrap(String paragraph, String indent) {
        StringBuilder text = new StringBuilder();
        String rest = paragraph;
        while (rest.length() > WIDTH) {
            int space = rest.lastIndexOf(' ', WIDTH);
            int end = space > WIDTH / 2 ? space : WIDTH - (Character.isLowSurrogate(rest.charAt(WIDTH)) ? 1 : 0);
            text.append(rest, 0, end).append('\n');
            rest = indent + rest.substring(end).stripLeading();
        }
        return text.append(rest).append('\n').toString();
    }

    /** Whole percents. Only all is 100%, and only none is 0%. */
    static String rate(@Nullable Object value) {
        if (!(value instanceof Double share)) {
            return "-";
        }
        long percent = Math.round(100 * share);
        if (percent == 100 && share < 1) {
            return ">99%";
        }
        return percent == 0 && share > 0 ? "<1%" : percent + "%";
    }

    /** In percent below 10,000%, and from there on as a multiple of the optimum. */
    static String gap(@Nullable Object value) {
        if (value instanceof AbsoluteGap absolute) {
            return "+" + brief(absolute.amount());
        }
        if (!(value instanceof Double gap)) {
            return "-";
        }
        if (gap >= 99.995) {
            return brief(gap) + "x";
        }
        if (gap < 0.0005) {
            return gap == 0 ? "0%" : "<0.1%";
        }
        return gap >= 0.9995 ? rate(gap) : String.format(Locale.ROOT, "%.1f%%", 100 * gap);
    }

    /** An exact decimal. */
    static String number(@Nullable Object value) {
        return value instanceof BigDecimal decimal ? Decimals.print(decimal) : "-";
    }

    /** Rounded up, so that the theorem holds above what is shown. */
    static String bound(@Nullable Object value) {
        return value instanceof Double bound
                ? number(BigDecimal.valueOf(bound).round(new MathContext(3, RoundingMode.UP)))
                : "-";
    }

    /** As many digits as fit in four characters; five for an exponent below -9. */
    private static String brief(double amount) {
        for (int digits = 4; digits > 0; digits--) {
            String text = Decimals.print(new BigDecimal(amount, new MathContext(digits)));
            if (text.length() <= 4) {
                return text;
            }
        }
        return String.format(Locale.ROOT, "%.0e", amount).replaceFirst("e\\+?(-?)0?", "e$1");
    }

    static String time(@Nullable Object value) {
        if (!(value instanceof Double seconds)) {
            return "-";
        }
        double shown = seconds < 1 ? 1000 * seconds : seconds;
        String digits = shown < 1 ? "%.2f" : shown < 100 ? "%.1f" : "%.0f";
        return String.format(Locale.ROOT, digits, shown) + (seconds < 1 ? " ms" : " s");
    }

    static String count(@Nullable Object number, String noun) {
        long count = number instanceof Number whole ? whole.longValue() : 0;
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
