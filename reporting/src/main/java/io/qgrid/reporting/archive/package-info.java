/**
 * Writes and reads run.avro, which holds all of an experiment's messages.
 */
package io.qgrid.reporting.archive;
