/**
 * A QUBO laid out in the flat arrays that the kernels take, with the decision whether floats are precise enough for it.
 */
package io.qgrid.annealer.model;
