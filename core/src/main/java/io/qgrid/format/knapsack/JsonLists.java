package io.qgrid.format.knapsack;

import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.problem.knapsack.Variant;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lists of one JSON instance, which make a knapsack if their shapes fit each other. */
record JsonLists(String place, Numbers revenues, Numbers weights, List<BigDecimal> capacities) {
    /** A list of numbers, or a list of rows of them. */
    record Numbers(String key, int line, List<BigDecimal> all, List<NumberRow> rows) {
        List<BigDecimal> flat(String per) {
            if (!rows.isEmpty()) {
                throw new InputException("line " + line, key + " must be a list with one number per " + per);
            }
            return all;
        }

        /** A list of numbers is one row. */
        void checkShape(int count, String rowPer, int length, String numberPer, String remedy) {
            List<NumberRow> found = rows.isEmpty() ? List.of(new NumberRow(line, all.size())) : rows;
            if (found.size() != count) {
                throw new InputException(
                        "line " + line,
                        key + " needs a row per " + rowPer + ", which makes " + count + ", but has " + found.size()
                                + remedy);
            }
            for (int r = 0; r < count; r++) {
                if (found.get(r).length() != length) {
                    throw new InputException(
                            "line " + found.get(r).line(),
                            "row " + (r + 1) + " of " + key + " needs a number per " + numberPer + ", which makes "
                                    + length + ", but has " + found.get(r).length());
                }
            }
        }
    }

    record NumberRow(int line, int length) {}

    /** Without a variant, rows of revenues or several capacities for one list of weights make an MUKP. */
    KnapsackBuilder builder(@Nullable Variant variant, ReaderInput input, InstanceCollector collector) {
        boolean knapsacks = weights.rows().isEmpty() && capacities.size() > 1;
        if (variant == null && knapsacks) {
            input.note("took the " + capacities.size() + " capacities as those of " + capacities.size() + " knapsacks");
        }
        int size = capacities.size();
        if (variant == null
                && size > 1
                && weights.rows().size() == size
                && revenues.all().size() == size) {
            input.note("took each row of " + weights.key() + " as a dimension");
        }
        boolean mukp = variant == null ? knapsacks || !revenues.rows().isEmpty() : variant == Variant.MUKP;
        return mukp ? mukp(collector) : mdkp(collector);
    }

    private KnapsackBuilder mdkp(InstanceCollector collector) {
        int items = revenues.flat("item").size();
        collector.reserve(place, items, capacities.size());
        String remedy = weights.all().size() == items
                ? "; if the capacities are those of " + capacities.size() + " knapsacks, the variant is \"mukp\""
                        + (weights.rows().isEmpty() ? "" : ", with the weights as one list")
                : "";
        weights.checkShape(capacities.size(), "capacity", items, "item", remedy);
        List<List<BigDecimal>> rows = IntStream.range(0, capacities.size())
                .mapToObj(d -> weights.all().subList(d * items, (d + 1) * items))
                .toList();
        return InputException.at(place, () -> KnapsackBuilder.mdkp(revenues.all(), rows, capacities));
    }

    private KnapsackBuilder mukp(InstanceCollector collector) {
        int items = weights.flat("item").size();
        collector.reserve(place, items, capacities.size());
        if (!revenues.rows().isEmpty()) {
            revenues.checkShape(items, "item", capacities.size(), "knapsack", "");
        } else if (revenues.all().size() != items) {
            throw new InputException(
                    "line " + revenues.line(),
                    "there are " + revenues.all().size() + " revenues for " + items + " weights");
        }
        return InputException.at(place, () -> KnapsackBuilder.mukp(revenues.all(), weights.all(), capacities));
    }
}
