package io.qgrid.reporting.statistics;

import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.knapsack.Knapsack;

/** An instance in the user's names and units, as the API and the report show it. */
public sealed interface InstanceSheet permits KnapsackSheet, ProgramSheet {
    static InstanceSheet of(Instance instance) {
        return instance instanceof Knapsack knapsack
                ? KnapsackSheet.of(knapsack)
                : ProgramSheet.of((GeneralProgram) instance);
    }
}
