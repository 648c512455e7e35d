/**
 * A job, its id and seed, and the steps from it to its result, which are the same on the grid and in process.
 */
package io.qgrid.job;
