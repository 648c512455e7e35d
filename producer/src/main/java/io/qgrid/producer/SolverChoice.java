package io.qgrid.producer;

import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;

/** A solver with one value for each of its settings. */
public record SolverChoice(SolverSpec spec, Settings settings) {}
