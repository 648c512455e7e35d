package io.qgrid.sample;

import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a set of samples.
 *
 * @param lowest the sample of least energy; among equals a feasible one, then the one of highest value
 * @param bestFeasible the feasible sample of highest value
 * @param feasibleValues how many feasible samples had each value
 */
public record Readout(
        long samples, Sample lowest, @Nullable Sample bestFeasible, SortedMap<Long, Long> feasibleValues) {}
