/**
 * A branch and bound over a QUBO's decision bits, with Lagrangian bounds in doubles and exact comparisons.
 */
package io.qgrid.classical.branching;
