package io.qgrid.producer;

import io.qgrid.input.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads sweep axes: a value, a list, or a range {@code {from, to, step}} that includes both ends. */
final class Sweep {
    static final int MAX_VALUES = 100_000;

    private Sweep() {}

    /** The axis's values in order, each once. */
    static <T> List<T> of(Yaml axis, Function<String, T> conversion) {
        Set<T> values = new LinkedHashSet<>();
        double written = 0;
        for (Yaml item : axis.items()) {
            List<String> texts = item.isMapping() ? range(item) : List.of(item.text());
            written += texts.size();
            checkSize(axis, written);
            texts.forEach(text -> values.add(item.here(() -> conversion.apply(text))));
        }
        return List.copyOf(values);
    }

    static <T> List<T> of(@Nullable Yaml axis, Function<String, T> conversion, T fallback) {
        return axis == null ? List.of(fallback) : of(axis, conversion);
    }

    /** Every choice of one value for each name, the last name varying fastest. */
    static List<Map<String, String>> combinations(Yaml place, Map<String, List<String>> axes) {
        List<Map<String, String>> combinations = List.of(Map.of());
        for (Map.Entry<String, List<String>> axis : axes.entrySet()) {
            checkSize(place, (double) combinations.size() * axis.getValue().size());
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> combination : combinations) {
                for (String value : axis.getValue()) {
                    Map<String, String> next = new LinkedHashMap<>(combination);
                    next.put(axis.getKey(), value);
                    longer.add(next);
                }
            }
            combinations = longer;
        }
        return combinations;
    }

    static void checkSize(Yaml place, double values) {
        if (values > MAX_VALUES) {
            throw place.error("sweeps more values than the limit of " + MAX_VALUES + "; take larger steps");
        }
    }

    private static List<String> range(Yaml range) {
        Map<String, Yaml> fields = range.fields("from", "to", "step");
        BigDecimal from = range.require(fields, "from").read(Decimals::parse);
        BigDecimal to = range.require(fields, "to").read(Decimals::parse);
        BigDecimal step =
                fields.containsKey("step") ? range.require(fields, "step").read(Decimals::parse) : BigDecimal.ONE;
        if (step.signum() <= 0) {
            throw range.error("the step must be above 0");
        }
        if (to.compareTo(from) < 0) {
            throw range.error("'to' is below 'from'; swap them");
        }
        if (!fields.containsKey("step") && (from.scale() > 0 || to.scale() > 0)) {
            throw range.error("'step' is missing, and only a range of whole numbers has a default");
        }
        BigDecimal steps = to.subtract(from).divideToIntegralValue(step);
        checkSize(range, steps.doubleValue() + 1);
        return IntStream.rangeClosed(0, steps.intValue())
                .mapToObj(k -> Decimals.print(from.add(step.multiply(BigDecimal.valueOf(k)))))
                .toList();
    }
}
