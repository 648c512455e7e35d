/**
 * The {@code annealer} solver. It prepares a task's method, runs it on the fastest kernel, and reports the samples.
 */
package io.qgrid.annealer;
