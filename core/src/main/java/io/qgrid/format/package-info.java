/**
 * Reads instances from users' files, in every format that qgrid knows.
 */
package io.qgrid.format;
