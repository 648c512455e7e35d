/**
 * The files and rows that users get of an experiment, each made from one consistent state of the store.
 */
package io.qgrid.reporting.output;
