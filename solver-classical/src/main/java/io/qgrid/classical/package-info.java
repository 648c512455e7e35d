/**
 * The classical solvers: the integer program, the exact ground state, the critical penalty and random bits.
 */
package io.qgrid.classical;
