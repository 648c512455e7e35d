package io.qgrid.problem.knapsack;

import io.qgrid.input.Names;
import java.util.List;

/** The kinds of knapsack, as files and experiments name them. */
public enum Variant {
    MDKP,
    MUKP;

    public static Variant named(String name) {
        return Names.find("variant", name, List.of(values()), Variant::label);
    }

    public String label() {
        return Names.label(this);
    }

    /** Throws InputException where the data does not have this variant's shape. */
    public Knapsack of(Knapsack.Data data) {
        return this == MDKP ? new Mdkp(data) : new Mukp(data);
    }

    /** An item has a weight for each dimension of an MDKP, and one for all knapsacks of an MUKP. */
    int weightRows(int capacities) {
        return this == MDKP ? capacities : 1;
    }
}
