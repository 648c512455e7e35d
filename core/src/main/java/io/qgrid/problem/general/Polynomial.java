package io.qgrid.problem.general;

/**
 * {@code constant + linear . x + sum over k of products[k] * x[first[k]] * x[second[k]]}, multiplied by 10^scale to make
 * it whole. A pair may be a square, and may occur more than once.
 */
public record Polynomial(long constant, long[] linear, int[] first, int[] second, long[] products, int scale) {}
