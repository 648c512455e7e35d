/**
 * The qgrid command: it parses the arguments, calls a subcommand, and turns refusals into messages and exit codes.
 */
package io.qgrid.cli;
