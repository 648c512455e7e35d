/**
 * Fills the database from the topics or an archive, with each job's first result counted once.
 */
package io.qgrid.reporting.store;
