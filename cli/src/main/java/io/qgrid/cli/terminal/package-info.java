/**
 * What all commands share: standard output for results, standard error for progress and notices, and exit codes.
 */
package io.qgrid.cli.terminal;
