/** The cost Hamiltonian and its circuit: gates, devices, routing, the two noise models, and the text formats. */
package io.qgrid.qaoa.circuit;
