/** Simulates any number of layers on all 2^n amplitudes, tile by tile, with a scalar or a SIMD kernel. */
package io.qgrid.qaoa.statevector;
