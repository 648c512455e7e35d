/**
 * The names and settings of the built-in solvers. They stand apart from the solvers' code, so that the producer can
 * check an experiment without it.
 */
package io.qgrid.solver.spec;
