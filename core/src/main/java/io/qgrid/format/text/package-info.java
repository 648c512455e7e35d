/** What the readers of all formats share: their input, its words, lines and numbers, and the limits on a file. */
package io.qgrid.format.text;
