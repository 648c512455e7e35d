/**
 * Puts the classical solvers on the grid.
 */
package io.qgrid.classical.service;
