/**
 * The paper's two problems, MDKP and MUKP, and its generator of random instances.
 */
package io.qgrid.problem.knapsack;
