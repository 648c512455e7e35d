package io.qgrid.instance;

import java.util.List;

/** What sets a problem variant apart: the shape of its data and the rows of its integer program. */
interface Formulation {
    int decisionsPerItem(int capacities);

    int weightRows(int capacities);

    /** Capacity rows first, in the order of the capacities. */
    List<Constraint> constraints(List<Amounts> rows, int capacities);

    /** What setting a decision bit means, by name. */
    String describe(int decision, Labels labels);
}
