/**
 * Exact results for one layer that need no state vector: the expectation in closed form, and samples and marginals in
 * factored form.
 */
package io.qgrid.qaoa.onelayer;
