/**
 * Slack-free annealing of any program, one read at a time. The decision bits are grouped into variables (integers,
 * one-hot rows and permutations), and a move changes a few variables.
 */
package io.qgrid.annealer.walk;
