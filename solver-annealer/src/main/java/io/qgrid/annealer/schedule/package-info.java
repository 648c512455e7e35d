/**
 * The temperature of each sweep, and the default range of temperatures that follows from a QUBO's coefficients.
 */
package io.qgrid.annealer.schedule;
