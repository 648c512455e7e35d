/**
 * The Quarkus service that puts the annealer on the grid.
 */
package io.qgrid.annealer.service;
