/**
 * The QAOA solver and the export of its circuits. A job is planned, waits for its memory, searches for angles and
 * measures.
 */
package io.qgrid.qaoa;
