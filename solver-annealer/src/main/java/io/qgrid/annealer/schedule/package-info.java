/**
 * The temperature of each sweep, and the default range of temperatures that follows from a QUBO's
 * coefficients in spin form.
 */
package io.qgrid.annealer.schedule;
