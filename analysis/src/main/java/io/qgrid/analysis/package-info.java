/**
 * What runs solvers in the command's own process: advice on penalties, and the verification of an archive.
 */
package io.qgrid.analysis;
