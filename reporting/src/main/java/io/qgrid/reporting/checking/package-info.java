/**
 * Checks a solver's result against its instance before it is counted, so that no statistic rests on a solver's word.
 */
package io.qgrid.reporting.checking;
