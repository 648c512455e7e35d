package io.qgrid.reporting.progress;

/**
 * One solver's share of an experiment.
 *
 * @param done jobs that have a result, the failed and skipped ones included
 * @param seconds the solver's elapsed time so far, added up over jobs
 */
public record SolverProgress(String solver, long total, long done, long failed, long skipped, double seconds) {}
