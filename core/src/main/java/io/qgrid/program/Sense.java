package io.qgrid.program;

import io.qgrid.input.Names;
import java.util.List;

/** Whether a user's objective is to be minimised or maximised. */
public enum Sense {
    MIN,
    MAX;

    public static Sense named(String name) {
        return Names.find("sense", name, List.of(values()), Sense::label);
    }

    public String label() {
        return Names.label(this);
    }

    /** What turns the user's objective into a value to maximise, and back. */
    public int sign() {
        return this == MAX ? 1 : -1;
    }
}
