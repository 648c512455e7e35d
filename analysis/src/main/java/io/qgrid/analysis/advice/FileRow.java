package io.qgrid.analysis.advice;

import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A row as its file has it.
 *
 * @param scale qgrid multiplied it by 10^scale to make it whole
 */
record FileRow(String name, String group, int scale) {
    /** In the order of the program's rows. An item's at-most-one row has the item's name. */
    static List<FileRow> of(Instance instance) {
        if (instance instanceof GeneralProgram general) {
            return general.breakable().stream()
                    .map(row -> new FileRow(row.name(), row.group(), row.scale()))
                    .toList();
        }
        Knapsack knapsack = (Knapsack) instance;
        Labels labels = knapsack.data().labels();
        List<Row> rows = instance.program().rows();
        int capacities = knapsack.constraints();
        return IntStream.range(0, rows.size())
                .mapToObj(r -> r < capacities
                        ? new FileRow(
                                labels.capacities().get(r),
                                rows.get(r).group(),
                                knapsack.unitOf(r).scale())
                        : new FileRow(
                                labels.items().get(r - capacities), rows.get(r).group(), 0))
                .toList();
    }

    /** The weight on its squared violation in the file's units that has the same effect as this lambda. */
    BigDecimal weight(BigDecimal lambda) {
        return lambda.movePointRight(2 * scale).stripTrailingZeros();
    }
}
