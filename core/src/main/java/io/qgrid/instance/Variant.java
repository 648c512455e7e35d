package io.qgrid.instance;

import io.qgrid.input.Names;
import java.util.List;

/** The problem variants. */
@SuppressWarnings("ImmutableEnumChecker") // Formulations hold no state.
public enum Variant {
    MDKP(new Mdkp()),
    MUKP(new Mukp());

    final Formulation formulation;

    Variant(Formulation formulation) {
        this.formulation = formulation;
    }

    public static Variant named(String name) {
        return Names.find("variant", name, List.of(values()), Variant::label);
    }

    public String label() {
        return Names.label(this);
    }
}
