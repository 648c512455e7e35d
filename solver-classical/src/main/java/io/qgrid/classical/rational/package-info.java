/**
 * Exact arithmetic on ratios of whole numbers.
 */
package io.qgrid.classical.rational;
