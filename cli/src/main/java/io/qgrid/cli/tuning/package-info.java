/** The command that tunes penalties, and its way of having a grid solve the search's rounds. */
package io.qgrid.cli.tuning;
