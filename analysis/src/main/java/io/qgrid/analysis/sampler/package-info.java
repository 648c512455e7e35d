/** The messages with which the Python package's sampler has a warm process anneal its QUBOs. */
package io.qgrid.analysis.sampler;
