/**
 * What the simulation methods share: arrays of floats and complex numbers, tabulated quadratic functions, and threads
 * that can be stopped.
 */
package io.qgrid.qaoa.numeric;
