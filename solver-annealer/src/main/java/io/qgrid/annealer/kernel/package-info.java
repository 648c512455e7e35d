/**
 * The loops that anneal a batch of reads: the bridge to the C kernels, and their Java twins, which give the same
 * samples bit for bit.
 */
package io.qgrid.annealer.kernel;
