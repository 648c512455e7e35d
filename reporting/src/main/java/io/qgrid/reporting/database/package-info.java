/**
 * The DuckDB database under the store: its tables, sessions for queries, and batches of rows. It knows no message.
 */
package io.qgrid.reporting.database;
