/**
 * Writes programs and QUBOs for other tools.
 */
package io.qgrid.export;
