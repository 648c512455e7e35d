/**
 * Reads instances from users' files. A format is a reader in one of the subpackages, and a line in
 * {@link io.qgrid.format.Format#ALL}.
 */
package io.qgrid.format;
