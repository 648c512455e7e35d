package io.qgrid.reporting.statistics;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment varies.
 *
 * @param source the experiment file's text
 * @param version of the qgrid that planned it
 * @param groupMultipliers for each group that has its own multiplier, its values in ascending order
 * @param tuning null unless the experiment is a tuning
 */
public record Outline(
        String source,
        String version,
        List<Map<String, @Nullable Object>> series,
        List<Map<String, @Nullable Object>> sizes,
        List<BigDecimal> assignmentMultipliers,
        Map<String, List<BigDecimal>> groupMultipliers,
        @Nullable TuningAnswer tuning) {
    public Outline withSource(String text) {
        return new Outline(text, version, series, sizes, assignmentMultipliers, groupMultipliers, tuning);
    }
}
