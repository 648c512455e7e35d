/**
 * The {@code annealer} solver. It prepares a task's method, runs it on the fastest kernel, and reports the samples.
 * {@link io.qgrid.annealer.PlainQuboAnnealer} does the same for a QUBO that is given as arrays.
 */
package io.qgrid.annealer;
