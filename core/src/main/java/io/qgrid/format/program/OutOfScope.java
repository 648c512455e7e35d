package io.qgrid.format.program;

import io.qgrid.input.InputException;

/** The refusal of what LP and MPS files can hold and qgrid cannot take. */
final class OutOfScope {
    private OutOfScope() {}

    /** {@code kind} is in the plural, and {@code example} names the first of them. */
    static InputException refusal(String kind, String example) {
        return new InputException("qgrid does not take " + kind + " (here " + example
                + "); it takes one linear or quadratic objective and linear rows, over binary and integer variables");
    }
}
