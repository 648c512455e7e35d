package io.qgrid.reporting.database;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A solver's own columns as the database holds them: text that starts with a letter for the value's type. */
public final class DetailColumns {
    private DetailColumns() {}

    public static Map<String, String> tagged(Map<String, Object> details) {
        Map<String, String> tagged = new HashMap<>();
        details.forEach((name, value) -> tagged.put(name, tag(value) + value));
        return tagged;
    }

    /** By name, each a Boolean, Long, Double or String again. */
    public static Map<String, Object> untagged(Map<?, ?> tagged) {
        Map<String, Object> details = new TreeMap<>();
        tagged.forEach((name, value) -> details.put(name.toString(), untagged(value.toString())));
        return details;
    }

    public static boolean isTrue(@Nullable String tagged) {
        return tagged != null && untagged(tagged).equals(true);
    }

    /** The SQL type that holds values with all of these tags, which are in alphabetical order. */
    public static String sqlType(String tags) {
        return switch (tags) {
            case "b" -> "BOOLEAN";
            case "l" -> "BIGINT";
            case "d", "dl" -> "DOUBLE";
            default -> "VARCHAR";
        };
    }

    private static String tag(Object value) {
        if (value instanceof Number) {
            return value instanceof Long ? "l" : "d";
        }
        return value instanceof Boolean ? "b" : "s";
    }

    private static Object untagged(String tagged) {
        String text = tagged.substring(1);
        return switch (tagged.charAt(0)) {
            case 'b' -> Boolean.valueOf(text);
            case 'l' -> Long.valueOf(text);
            case 'd' -> Double.valueOf(text);
            default -> text;
        };
    }
}
