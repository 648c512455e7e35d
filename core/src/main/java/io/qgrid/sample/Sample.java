package io.qgrid.sample;

import io.qgrid.program.Objective;
import java.math.BigDecimal;

/**
 * One state, read out.
 *
 * @param value see {@link Objective#value}; it counts as an objective only when the sample is feasible
 */
public record Sample(long[] state, BigDecimal energy, long value, boolean feasible) {}
