/**
 * The least penalties above which every ground state is feasible: one for all rows, or one for each group.
 */
package io.qgrid.classical.critical;
