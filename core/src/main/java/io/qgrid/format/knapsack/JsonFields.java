package io.qgrid.format.knapsack;

import io.qgrid.format.knapsack.JsonLists.Numbers;
import io.qgrid.format.table.CellGrid;
import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.format.table.CellNumber;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the values of one JSON instance. Its items are lists of numbers, or objects that are read as a table's rows. */
final class JsonFields {
    final Map<JsonKey, Numbers> lists = new EnumMap<>(JsonKey.class);
    final List<String> itemNames = new ArrayList<>();

    /** The keys of the items that are objects, and a row of values for each such item. */
    final Set<String> headings = new LinkedHashSet<>();

    final List<Line> itemRows = new ArrayList<>();
    String name = "";

    @Nullable
    Variant variant;

    @Nullable
    BigDecimal optimum;

    @Nullable
    Long count;

    private final int line;
    private final ReaderInput input;

    JsonFields(int line, ReaderInput input) {
        this.line = line;
        this.input = input;
    }

    KnapsackBuilder builder(InstanceCollector collector) {
        KnapsackBuilder builder = itemRows.isEmpty() ? fromLists(collector) : fromObjects(collector);
        if (count != null && count != builder.items()) {
            throw refusal("the instance announces " + count + " items, but has " + builder.items());
        }
        return builder.named(name).stating(optimum);
    }

    private KnapsackBuilder fromLists(InstanceCollector collector) {
        Numbers money = lists.get(JsonKey.MONEY);
        if (money != null) {
            JsonKey lacking = lists.containsKey(JsonKey.REVENUES) ? JsonKey.WEIGHTS : JsonKey.REVENUES;
            if (lists.putIfAbsent(lacking, money) != null) {
                throw refusal("the instance has revenues and weights, and " + InputException.quote(money.key())
                        + " too; remove it, or make it a row of the weights");
            }
            input.note("took " + InputException.quote(money.key()) + " as the " + Names.label(lacking));
        }
        Numbers revenues = required(JsonKey.REVENUES);
        Numbers weights = required(JsonKey.WEIGHTS);
        List<BigDecimal> capacities = InputException.at("line " + line, () -> input.capacitiesOr(stated()));
        KnapsackBuilder builder =
                new JsonLists("line " + line, revenues, weights, capacities).builder(variant, input, collector);
        if (itemNames.isEmpty()) {
            return builder;
        }
        if (itemNames.size() != builder.items()) {
            throw refusal("the instance names " + itemNames.size() + " items, but has " + builder.items());
        }
        return builder.labelled(
                new Labels(itemNames, Labels.numbered(0, capacities.size()).capacities()));
    }

    private KnapsackBuilder fromObjects(InstanceCollector collector) {
        if (lists.keySet().stream().anyMatch(key -> key != JsonKey.CAPACITIES)) {
            throw refusal("the instance has its items both as objects and as lists; keep one");
        }
        List<Line> rows = new ArrayList<>();
        List<BigDecimal> capacities = stated();
        if (capacities != null) {
            rows.add(new Line(
                    "line",
                    line,
                    Stream.concat(Stream.of("capacity"), capacities.stream().map(CellNumber::cell))
                            .toList()));
        }
        rows.add(new Line("line", itemRows.get(0).number(), List.copyOf(headings)));
        rows.addAll(itemRows);
        KnapsackBuilder builder = TableInstance.builder(new CellGrid(rows, ','), input, collector);
        if (variant != null && variant != builder.variant() && capacities != null && capacities.size() > 1) {
            throw refusal(
                    "the items and capacities are those of an " + builder.variant() + ", and not of an " + variant);
        }
        return builder;
    }

    private @Nullable List<BigDecimal> stated() {
        Numbers capacities = lists.get(JsonKey.CAPACITIES);
        return capacities == null ? null : capacities.flat("dimension or knapsack");
    }

    private Numbers required(JsonKey key) {
        Numbers numbers = lists.get(key);
        if (numbers == null) {
            throw refusal("the instance has no " + Names.label(key));
        }
        return numbers;
    }

    private InputException refusal(String cause) {
        return new InputException("line " + line, cause);
    }
}
