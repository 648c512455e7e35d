/**
 * Reads tables of items as people type them. Text or a workbook becomes a {@link io.qgrid.format.table.CellGrid},
 * {@link io.qgrid.format.table.TableParts} sorts its rows, {@link io.qgrid.format.table.ColumnRoles} gives each column a
 * role, and {@link io.qgrid.format.table.TableReader} reads the numbers. What stays doubtful is refused.
 */
package io.qgrid.format.table;
