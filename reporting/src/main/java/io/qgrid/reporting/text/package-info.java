/**
 * An experiment's tables as plain text for a terminal.
 */
package io.qgrid.reporting.text;
