package io.qgrid.sample;

import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a set of samples.
 *
 * @param lowest the sample of least energy; among equals a feasible one, then the one of most revenue
 * @param bestFeasible the feasible sample of most revenue
 * @param feasibleRevenues how many feasible samples had each scaled revenue
 */
public record Readout(
        long samples, Sample lowest, @Nullable Sample bestFeasible, SortedMap<Long, Long> feasibleRevenues) {}
