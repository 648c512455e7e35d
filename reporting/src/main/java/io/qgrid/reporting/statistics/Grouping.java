package io.qgrid.reporting.statistics;

/** What sets cells apart, besides their series and variant. */
public record Grouping(boolean bySize, boolean byMultiplier) {
    public static final Grouping TOTAL = new Grouping(false, false);
    public static final Grouping SIZE = new Grouping(true, false);
    public static final Grouping MULTIPLIER = new Grouping(false, true);
    public static final Grouping SIZE_AND_MULTIPLIER = new Grouping(true, true);

    /** Where the filter asks for one size, most of the others are not worked out. */
    String query(Filter filter) {
        String items = filter.values().getOrDefault("items", "");
        return "FROM cells(%s, %s, %s)"
                .formatted(bySize, byMultiplier, bySize && items.matches("\\d{1,9}") ? items : "NULL");
    }
}
