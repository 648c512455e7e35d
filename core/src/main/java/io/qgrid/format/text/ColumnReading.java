package io.qgrid.format.text;

/**
 * How one column of a file was read.
 *
 * @param column its place, from 1
 * @param heading empty where it has none
 * @param role a word that {@code --columns} takes
 */
public record ColumnReading(int column, String heading, String role, String reason) {}
