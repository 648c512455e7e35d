package io.qgrid.format.knapsack;

import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one table writes its numbers. The decimal mark is a point or a comma throughout, and the other may group
 * thousands. Cells such as {@code 0,5} or {@code 1,234.5} show which is which; {@code 1,234} does not.
 */
final class Notation {
    private static final int MAX_LENGTH = 80;
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}([ '\u2019\u2009]\\d{3})+([.,]\\d*)?");
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    private final char usualMark;
    private @Nullable String pointExample;
    private @Nullable String commaExample;

    Notation(char delimiter) {
        usualMark = delimiter == ';' ? ',' : '.';
    }

    /** Every cell is shown before any is read. */
    void learnFrom(String cell) {
        String number = unspaced(cell);
        if (hasMark(number)) {
            boolean point = WITH_POINT.matcher(number).matches();
            boolean comma = WITH_COMMA.matcher(number).matches();
            pointExample = point && !comma ? cell : pointExample;
            commaExample = comma && !point ? cell : commaExample;
            if (pointExample != null && commaExample != null) {
                throw new InputException(InputException.quote(pointExample) + " and "
                        + InputException.quote(commaExample) + " use different decimal marks; use one throughout");
            }
        }
    }

    BigDecimal read(String cell) {
        String number = unspaced(cell);
        if (!hasMark(number)
                || !(WITH_POINT.matcher(number).matches()
                        || WITH_COMMA.matcher(number).matches())) {
            return KnapsackBuilder.amount(number);
        }
        if (pointExample == null && commaExample == null && number.indexOf(usualMark) < 0) {
            throw new InputException(InputException.quote(cell) + " is ambiguous: write "
                    + number.replaceAll("[.,]", "")
                    + " if the mark groups thousands, or " + number.replaceAll("[.,]", String.valueOf(usualMark))
                    + " if it is a decimal mark");
        }
        boolean comma = commaExample != null || (pointExample == null && usualMark == ',');
        return KnapsackBuilder.amount(comma ? number.replace(".", "").replace(',', '.') : number.replace(",", ""));
    }

    private static boolean hasMark(String number) {
        return number.length() <= MAX_LENGTH && (number.indexOf('.') >= 0 || number.indexOf(',') >= 0);
    }

    private static String unspaced(String cell) {
        boolean spaced = cell.length() > 4
                && cell.length() <= MAX_LENGTH
                && SPACED.matcher(cell).matches();
        return (spaced ? cell.replaceAll("[^-+.,\\d]", "") : cell).replace('\u2212', '-');
    }

    private static Pattern pattern(String decimal, String group) {
        String fraction = "(" + decimal + "\\d*)?";
        return Pattern.compile(
                "[+-]?([1-9]\\d{0,2}(" + group + "\\d{3})+" + fraction + "|\\d*" + fraction + "([eE][+-]?\\d+)?)");
    }
}
