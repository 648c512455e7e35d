package io.qgrid.reporting.checking;

import io.qgrid.input.InputException;

/** Refuses a message that contradicts itself or what is stored. */
public final class Soundness {
    private Soundness() {}

    public static void require(boolean sound, String cause) {
        if (!sound) {
            throw new InputException(cause);
        }
    }
}
