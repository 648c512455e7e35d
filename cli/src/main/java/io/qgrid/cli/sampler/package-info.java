/** The process behind the Python package's dimod sampler, which anneals one QUBO after another. */
package io.qgrid.cli.sampler;
