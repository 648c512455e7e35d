package io.qgrid.solver;

import io.qgrid.input.Names;

/** How a job ended. */
public enum Status {
    OK,
    TIME_LIMIT,
    SKIPPED,
    FAILED,
    CANCELLED;

    public String label() {
        return Names.label(this);
    }
}
