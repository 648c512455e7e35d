/**
 * What {@code qgrid penalty} says about an instance: its critical penalties, and the options that follow from them.
 */
package io.qgrid.analysis.advice;
