/**
 * Finds and proves a program's optimum and a QUBO's ground state, by the branch and bound and by CP-SAT.
 */
package io.qgrid.classical.exact;
