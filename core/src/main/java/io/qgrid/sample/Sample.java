package io.qgrid.sample;

import java.math.BigDecimal;

/**
 * One state, read out.
 *
 * @param revenue scaled as the instance's revenues are; it counts as an objective only when feasible
 */
public record Sample(long[] state, BigDecimal energy, long revenue, boolean feasible) {}
