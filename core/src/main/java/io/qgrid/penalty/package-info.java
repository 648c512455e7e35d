/**
 * How strong the penalties are: a rule gives their scale, and a multiplier for each group of rows scales it.
 */
package io.qgrid.penalty;
