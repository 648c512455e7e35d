/**
 * The commands that work on one instance in this process, and their options.
 */
package io.qgrid.cli.instance;
