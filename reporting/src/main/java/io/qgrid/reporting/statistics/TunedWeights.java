package io.qgrid.reporting.statistics;

import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Tuned penalties on one instance, for use in the user's own code.
 *
 * @param flags without the groups that this instance does not have
 * @param lambdas by group, as in results.csv
 */
public record TunedWeights(String instance, List<String> flags, Map<String, BigDecimal> lambdas, List<RowWeight> rows) {
    /** The factor on a row's squared violation, with the violation in the file's own units. */
    public record RowWeight(String name, String group, BigDecimal weight) {}

    static TunedWeights of(Formulation choice, Instance instance) {
        Formulation own = choice.restrictedTo(instance.program());
        Lambdas lambdas = own.penalty().lambdas(instance.program());
        List<Row> rows = instance.program().rows();
        List<RowWeight> weights = new ArrayList<>();
        for (Instance.RowLabel label : instance.rowLabels()) {
            weights.add(new RowWeight(
                    label.name(), label.group(), label.weightInUserUnits(lambdas.of(rows.get(weights.size())))));
        }
        return new TunedWeights(instance.name(), own.flags(), lambdas.groups(), weights);
    }

    /** For each group, the least and the greatest weight on any of these instances. */
    static Map<String, List<BigDecimal>> ranges(Formulation choice, List<Instance> instances) {
        Map<String, List<BigDecimal>> ranges = new TreeMap<>();
        for (Instance instance : instances) {
            for (RowWeight row : of(choice, instance).rows()) {
                ranges.merge(
                        row.group(),
                        List.of(row.weight(), row.weight()),
                        (known, one) -> List.of(
                                known.get(0).min(row.weight()), known.get(1).max(row.weight())));
            }
        }
        return ranges;
    }
}
