/**
 * Every statistic and table. Each is defined once, in the SQL files beside these classes.
 */
package io.qgrid.reporting.statistics;
