/**
 * A broker and services as child processes of the command.
 */
package io.qgrid.cli.local;
