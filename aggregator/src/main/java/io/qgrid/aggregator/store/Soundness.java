package io.qgrid.aggregator.store;

import io.qgrid.input.InputException;

/** Refuses a message that contradicts itself or what is stored. */
final class Soundness {
    private Soundness() {}

    static void require(boolean sound, String cause) {
        if (!sound) {
            throw new InputException(cause);
        }
    }
}
