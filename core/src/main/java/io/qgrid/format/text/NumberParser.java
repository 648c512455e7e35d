package io.qgrid.format.text;

import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the numbers of one model exactly, at any size that a double can have. Those that recur share their memory. */
public final class NumberParser {
    /** The usual solvers take a bound of this size or more as no bound. */
    public static final BigDecimal INFINITY = new BigDecimal("1e20");

    private static final int MAX_DIGITS = 400;
    private static final int MAX_REMEMBERED = 1 << 16;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d{1,9})?");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");

    private final Map<String, BigDecimal> remembered = new HashMap<>();

    public static boolean isNumber(String word) {
        return word.length() <= MAX_DIGITS && NUMBER.matcher(word).matches();
    }

    public static boolean isInfinity(String word) {
        return INFINITE.matcher(word).matches();
    }

    public BigDecimal read(String word) {
        BigDecimal value = remembered.get(word);
        if (value == null) {
            value = parse(word);
            if (remembered.size() < MAX_REMEMBERED) {
                remembered.put(word, value);
            }
        }
        return value;
    }

    /** A number, or a word for infinity. */
    public BigDecimal bound(String word) {
        if (isInfinity(word)) {
            return word.startsWith("-") ? INFINITY.negate() : INFINITY;
        }
        return read(word);
    }

    private static BigDecimal parse(String word) {
        if (!isNumber(word)) {
            String hint = word.matches("[+-]?\\d++,\\d++") ? "; write decimals with a point" : "";
            throw new InputException(InputException.quote(word) + " is not a number" + hint);
        }
        // Fortran writes the exponent with a D.
        BigDecimal value = new BigDecimal(word.replace('D', 'e').replace('d', 'e')).stripTrailingZeros();
        if (Math.abs(value.scale()) > MAX_DIGITS) {
            throw new InputException(
                    InputException.quote(word) + " has more than " + MAX_DIGITS + " digits on one side of the point");
        }
        return value;
    }
}
