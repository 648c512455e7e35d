package io.qgrid.format.text;

import io.qgrid.input.InputException;

/** Counts the instances of one file against the limits on a file. */
public final class FileLimits {
    public static final int MAX_INSTANCES = 100_000;
    public static final long MAX_COEFFICIENTS = 10_000_000;

    private int instances;
    private long coefficients;

    /** Counts one more instance, before anything is allocated for it. */
    public void reserve(long more) {
        coefficients += more;
        if (++instances > MAX_INSTANCES || coefficients > MAX_COEFFICIENTS) {
            throw new InputException("the file holds more than the limit of " + MAX_INSTANCES + " instances or "
                    + MAX_COEFFICIENTS + " coefficients in all; split it");
        }
    }
}
