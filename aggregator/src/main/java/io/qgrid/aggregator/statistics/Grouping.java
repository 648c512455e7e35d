package io.qgrid.aggregator.statistics;

/** What sets cells apart, besides their series and variant. */
public record Grouping(boolean bySize, boolean byMultiplier) {
    public static final Grouping TOTAL = new Grouping(false, false);
    public static final Grouping SIZE = new Grouping(true, false);
    public static final Grouping MULTIPLIER = new Grouping(false, true);
    public static final Grouping SIZE_AND_MULTIPLIER = new Grouping(true, true);

    String query() {
        return "FROM cells(" + bySize + ", " + byMultiplier + ")";
    }
}
