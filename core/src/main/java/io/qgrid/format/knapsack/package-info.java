/** The readers of knapsack files: JSON, tables and the public benchmark formats. */
package io.qgrid.format.knapsack;
