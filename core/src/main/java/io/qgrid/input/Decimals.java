package io.qgrid.input;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads and prints the exact decimals of settings and penalties. */
public final class Decimals {
    /** Bounds the cost of arithmetic: "1e999999999" is short to type and huge to add to. */
    private static final int MAX_DIGITS = 40;

    private static final int MAX_ZEROS = 6;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,9})?");

    private Decimals() {}

    public static BigDecimal parse(String text) {
        String number = text.strip();
        if (number.length() > 2 * MAX_DIGITS || !NUMBER.matcher(number).matches()) {
            String hint = number.matches("[+-]?\\d+,\\d+") ? "; write decimals with a point" : "";
            throw new InputException(InputException.quote(text) + " is not a number" + hint);
        }
        BigDecimal value = new BigDecimal(number).stripTrailingZeros();
        if (value.scale() > MAX_DIGITS || value.precision() - value.scale() > MAX_DIGITS) {
            throw new InputException(
                    InputException.quote(text) + " has more than " + MAX_DIGITS + " digits on one side of the point");
        }
        return value;
    }

    /** Whether a text is digits with at most one point, which needs no pattern to tell. */
    public static boolean isPlain(String text) {
        int point = text.indexOf('.');
        for (int at = 0; at < text.length(); at++) {
            if (at != point && (text.charAt(at) < '0' || text.charAt(at) > '9')) {
                return false;
            }
        }
        return text.length() > (point < 0 ? 0 : 1);
    }

    public static long parseWhole(String text, long min, long max) {
        BigDecimal value = parse(text);
        if (value.scale() > 0
                || value.compareTo(BigDecimal.valueOf(min)) < 0
                || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new InputException(InputException.quote(text) + " is not a whole number from " + min + " to " + max);
        }
        return value.longValueExact();
    }

    /** The one spelling of a value: no exponent and no trailing zeros. */
    public static String print(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** For people: with an exponent, as in 2.1e-13, where there would be more than six zeros in a row to count. */
    public static String readable(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        boolean zeros = bare.scale() - bare.precision() > MAX_ZEROS || -bare.scale() > MAX_ZEROS;
        return zeros ? bare.toString().replace("E+", "e").replace('E', 'e') : bare.toPlainString();
    }
}
