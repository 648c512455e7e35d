/** Runs a circuit with or without noise, by the method that suits its size and depth. */
package io.qgrid.qaoa.simulation;
