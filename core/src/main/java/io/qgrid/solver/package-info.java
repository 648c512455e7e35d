/**
 * What every solver implements and is given: its settings, its task, and the threads and time that it may use.
 */
package io.qgrid.solver;
