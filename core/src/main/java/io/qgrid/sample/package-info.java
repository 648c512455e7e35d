/**
 * Reads a solver's samples out exactly: the one of least energy, the best feasible one, and a histogram of feasible
 * values.
 */
package io.qgrid.sample;
