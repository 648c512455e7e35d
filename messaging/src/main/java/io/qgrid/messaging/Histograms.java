package io.qgrid.messaging;

import io.qgrid.avro.RevenueCount;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a result's histogram of feasible revenues small enough for any Kafka. */
public final class Histograms {
    /** At most 14 bytes each. */
    static final int MAX_BARS = 20_000;

    private Histograms() {}

    /**
     * Of a longer histogram the highest bars stay, and the others are added to the lowest. The statistics read only the
     * total and the highest bar, so they do not change.
     *
     * @param bars ascending by revenue
     * @param kept a revenue that keeps its bar as well: that of the lowest-energy sample, where it is feasible
     */
    public static List<RevenueCount> shortened(List<RevenueCount> bars, @Nullable Long kept) {
        if (bars.size() <= MAX_BARS) {
            return bars;
        }
        int firstHigh = bars.size() - (MAX_BARS - 1);
        RevenueCount lowest =
                new RevenueCount(bars.get(0).getRevenue(), bars.get(0).getCount());
        List<RevenueCount> shortened = new ArrayList<>(List.of(lowest));
        for (RevenueCount bar : bars.subList(1, firstHigh)) {
            if (kept != null && bar.getRevenue() == kept) {
                shortened.add(bar);
            } else {
                lowest.setCount(lowest.getCount() + bar.getCount());
            }
        }
        shortened.addAll(bars.subList(firstHigh, bars.size()));
        return shortened;
    }
}
