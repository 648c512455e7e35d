/**
 * The commands that run experiments on a grid, follow them, and write their output folders.
 */
package io.qgrid.cli.grid;
