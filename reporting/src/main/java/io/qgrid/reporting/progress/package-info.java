/**
 * How far each experiment has come, how long it will take, and what holds it up.
 */
package io.qgrid.reporting.progress;
