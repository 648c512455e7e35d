/**
 * What is read from a final state: shots, the noisy distribution, the CVaR, and the exact shares of feasible and
 * optimal shots.
 */
package io.qgrid.qaoa.measurement;
