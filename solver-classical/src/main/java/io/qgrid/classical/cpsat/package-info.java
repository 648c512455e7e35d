/**
 * Writes programs and their penalties as models for OR-Tools' CP-SAT, and runs it.
 */
package io.qgrid.classical.cpsat;
