package io.qgrid.format.table;

import io.qgrid.input.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number as a cell holds it, such as {@code $1,200}, {@code 4,5 kg} or {@code 40%}.
 *
 * @param digits the number without its unit and spaces. Which mark is the decimal one is for {@link Notation} to say
 * @param unit in its first spelling below, or empty
 */
public record CellNumber(String digits, String unit) {
    static final String PERCENT = "%";

    private static final int MAX_LENGTH = 80;

    /** Each entry has the spellings of one unit. Bare k and m are missing, since they may stand for 1000 or 1000000. */
    private static final List<String> CURRENCIES = List.of(
            "$ usd us$ dollar dollars",
            "€ eur euro euros",
            "£ gbp",
            "¥ ￥ jpy cny yen 円 元",
            "₹ inr rs rs.",
            "r$ brl",
            "chf",
            "zł pln",
            "kr sek nok dkk",
            "₽ rub",
            "₩ krw",
            "cad",
            "aud",
            "pts pt points");

    private static final List<String> MEASURES = List.of(
            "kg kgs kilo kilos kilogram kilograms",
            "g gr gram grams",
            "mg",
            "t ton tons tonne tonnes",
            "lb lbs",
            "oz",
            "l litre litres liter liters",
            "ml",
            "m3 m³",
            "m2 m²",
            "cm3 cm³",
            "cm",
            "mm",
            "km",
            "h hr hrs hour hours",
            "mins min minutes",
            "day days",
            "week weeks",
            "kb",
            "mb",
            "gb",
            "tb",
            "kw",
            "kwh");

    /** What may follow a sum of money, as in $12k. It is part of the unit, and is never multiplied out. */
    private static final Set<String> MULTIPLES = Set.of("k", "m", "bn");

    private static final Set<String> CURRENCY_SIGNS =
            CURRENCIES.stream().map(entry -> entry.split(" ", 2)[0]).collect(Collectors.toSet());
    private static final Map<String, String> UNITS = new HashMap<>(Map.of("", "", PERCENT, PERCENT));
    private static final Pattern PARTS = Pattern.compile("(?:<=|≤)? *+([^-+\\d.,]*+(?:(?<=s)\\.)?+) *+"
            + "([-+]?[.,]?\\d(?:[\\d.,]|[ '\u2019\u2009](?=\\d))*+(?:[eE][-+]?\\d++)?+)(.*)");
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}([ '\u2019\u2009]\\d{3})+([.,]\\d*)?");
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    static {
        for (List<String> kind : List.of(CURRENCIES, MEASURES)) {
            for (String entry : kind) {
                List<String> spellings = List.of(entry.split(" "));
                spellings.forEach(spelling -> UNITS.put(spelling, spellings.get(0)));
            }
        }
    }

    /** Null where the cell is no number. */
    static @Nullable CellNumber of(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH || !hasDigit(cell)) {
            return null;
        }
        if (Decimals.isPlain(cell)) {
            return new CellNumber(cell, "");
        }
        Matcher parts = PARTS.matcher(narrow(cell).replace('\u2212', '-'));
        if (!parts.matches()) {
            return null;
        }
        String before = unitCalled(parts.group(1));
        String behind = parts.group(3).strip().toLowerCase(Locale.ROOT);
        boolean multiple = before != null && isCurrency(before) && MULTIPLES.contains(behind);
        String after = multiple ? behind : unitCalled(behind);
        if (before == null
                || after == null
                || !(before.isEmpty() || multiple || (after.isEmpty() && isCurrency(before)))) {
            return null;
        }
        String digits = parts.group(2);
        CellNumber figure = new CellNumber(
                SPACED.matcher(digits).matches() ? digits.replaceAll("[^-+.,\\d]", "") : digits, before + after);
        return figure.fitsPoint() || figure.fitsComma() ? figure : null;
    }

    static boolean isNumber(String cell) {
        return of(cell) != null;
    }

    static boolean hasDigit(String cell) {
        for (int at = 0; at < cell.length(); at++) {
            if (Character.isDigit(cell.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    /** East Asian keyboards type full-width forms of the ASCII characters. */
    private static String narrow(String cell) {
        char[] letters = cell.toCharArray();
        for (int at = 0; at < letters.length; at++) {
            if (letters[at] >= '\uff01' && letters[at] <= '\uff5e') {
                letters[at] = (char) (letters[at] - '\uff01' + '!');
            }
        }
        return new String(letters);
    }

    /** The cell for a number that is known exactly. A further zero keeps 1.234 from looking like 1234. */
    public static String cell(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        if (Math.abs((long) bare.scale()) > MAX_LENGTH / 2) {
            return bare.toString();
        }
        return bare.toPlainString() + (bare.scale() == 3 ? "0" : "");
    }

    /** The first spelling of a unit, or null where the word is none. */
    static @Nullable String unitCalled(String word) {
        return UNITS.get(word.strip().toLowerCase(Locale.ROOT));
    }

    static boolean isUnit(String word) {
        return !word.isEmpty() && unitCalled(word) != null;
    }

    /** Whether a word of two letters or more is a unit of mass, size or time. */
    static boolean isMeasure(String word) {
        String unit = unitCalled(word);
        return word.length() > 1 && unit != null && !isCurrency(unit);
    }

    static boolean isCurrency(String unit) {
        return CURRENCY_SIGNS.contains(unit);
    }

    /** Whether a unit changes what the digits are worth, so that a number without it is likely in another. */
    static boolean isScaled(String unit) {
        return unit.equals(PERCENT)
                || MULTIPLES.stream()
                        .anyMatch(multiple -> unit.endsWith(multiple)
                                && isCurrency(unit.substring(0, unit.length() - multiple.length())));
    }

    boolean hasMark() {
        return digits.indexOf('.') >= 0 || digits.indexOf(',') >= 0;
    }

    /** Whether this is a number where the point is the decimal mark. */
    boolean fitsPoint() {
        return Decimals.isPlain(digits) || WITH_POINT.matcher(digits).matches();
    }

    boolean fitsComma() {
        boolean threeBehindPoint = digits.length() > 4 && digits.charAt(digits.length() - 4) == '.';
        return (threeBehindPoint || !Decimals.isPlain(digits) || !hasMark())
                && WITH_COMMA.matcher(digits).matches();
    }

    /** The number with no mark but a decimal point. */
    String plain(boolean decimalComma) {
        return decimalComma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
    }

    /** The number, judged by this cell alone: a mark is a decimal mark wherever it can be. */
    String guess() {
        return Decimals.isPlain(digits) ? digits : plain(fitsComma() && (!fitsPoint() || digits.indexOf(',') >= 0));
    }

    private static Pattern pattern(String decimal, String group) {
        String fraction = "(" + decimal + "\\d*)?";
        return Pattern.compile(
                "[+-]?([1-9]\\d{0,2}(" + group + "\\d{3})+" + fraction + "|\\d*" + fraction + "([eE][+-]?\\d+)?)");
    }
}
