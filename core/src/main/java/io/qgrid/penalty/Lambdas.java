package io.qgrid.penalty;

import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The penalty weights, in the units of the user's objective.
 *
 * @param common for every group that has none of its own
 * @param groups by the group's name
 * @param rule may weigh the rows of a group differently
 */
public record Lambdas(BigDecimal common, SortedMap<String, BigDecimal> groups, Rule rule) {
    /**
     * The group of the paper's lambda 2 and the {@code assignment_lambda} column: MUKP's at-most-one rows, and the
     * exactly-one rule of one-hot slack.
     */
    public static final String SECOND = "assignment";

    public static Lambdas of(BigDecimal common) {
        return new Lambdas(common, Collections.emptySortedMap(), Rule.ABSOLUTE);
    }

    public BigDecimal of(String group) {
        return groups.getOrDefault(group, common);
    }

    public BigDecimal of(Row row) {
        return rule.weigh(of(row.group()), row);
    }

    public Lambdas with(String group, BigDecimal lambda) {
        SortedMap<String, BigDecimal> more = new TreeMap<>(groups);
        more.put(group, lambda);
        return new Lambdas(common, more, rule);
    }
}
