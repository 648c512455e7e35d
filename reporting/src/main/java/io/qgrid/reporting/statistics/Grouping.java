package io.qgrid.reporting.statistics;

import io.qgrid.reporting.database.Session;

/** What sets cells apart, besides their series and variant. By size, each program is a size of its own. */
public record Grouping(boolean bySize, boolean byMultiplier) {
    public static final Grouping TOTAL = new Grouping(false, false);
    public static final Grouping SIZE = new Grouping(true, false);
    public static final Grouping MULTIPLIER = new Grouping(false, true);
    public static final Grouping SIZE_AND_MULTIPLIER = new Grouping(true, true);

    /** Where the filter asks for one size or instance, most of the others are not worked out. */
    String query(Filter filter) {
        return "FROM cells(%s, %s, %s, %s)"
                .formatted(
                        bySize,
                        byMultiplier,
                        wanted(filter, "items", "\\d{1,9}"),
                        wanted(filter, "instance_id", "[\\w-]+"));
    }

    /** The filter's value for a column as an SQL literal, if it has this form. */
    private String wanted(Filter filter, String column, String form) {
        String value = filter.values().getOrDefault(column, "");
        return bySize && value.matches(form) ? Session.literal(value) : "NULL";
    }
}
