package io.qgrid.format.table;

import io.qgrid.problem.knapsack.Labels;
import java.math.BigDecimal;
import java.util.List;

/**
 * The numbers of a table, column by column.
 *
 * @param isMukp whether the capacities are those of knapsacks, and not of dimensions
 * @param revenues one column, or for an MUKP one for each knapsack
 * @param weights one column for each dimension
 */
public record ItemTable(
        boolean isMukp,
        List<List<BigDecimal>> revenues,
        List<List<BigDecimal>> weights,
        List<BigDecimal> capacities,
        Labels labels) {}
