/**
 * The methods {@code sa}, {@code sqa} and {@code slack-free}. Each makes a model and a schedule from a task's settings,
 * and an annealing run takes them through a kernel.
 */
package io.qgrid.annealer.method;
