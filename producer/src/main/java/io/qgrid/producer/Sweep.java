package io.qgrid.producer;

import io.qgrid.input.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads sweep axes: a value, a list, or a range that includes both ends, {@code {from, to, step}} or {@code {from, to, factor}}. */
final class Sweep {
    static final int MAX_VALUES = 100_000;

    /** The powers of a factor such as 1.1 would otherwise grow ever longer. */
    private static final MathContext SHOWN_DIGITS = new MathContext(12);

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
    static <T> List<Map<String, T>> combinations(Yaml place, Map<String, List<T>> axes) {
        List<Map<String, T>> combinations = List.of(Map.of());
        for (Map.Entry<String, List<T>> axis : axes.entrySet()) {
            checkSize(place, (double) combinations.size() * axis.getValue().size());
            List<Map<String, T>> longer = new ArrayList<>();
            for (Map<String, T> combination : combinations) {
                for (T value : axis.getValue()) {
                    Map<String, T> next = new LinkedHashMap<>(combination);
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
        Map<String, Yaml> fields = range.fields("from", "to", "step", "factor");
        BigDecimal from = range.require(fields, "from").read(Decimals::parse);
        BigDecimal to = range.require(fields, "to").read(Decimals::parse);
        if (to.compareTo(from) < 0) {
            throw range.error("'to' is below 'from'; swap them");
        }
        if (fields.containsKey("factor")) {
            if (fields.containsKey("step")) {
                throw range.error("give 'step' or 'factor', not both");
            }
            return geometric(range, from, to, range.require(fields, "factor").read(Decimals::parse));
        }
        BigDecimal step =
                fields.containsKey("step") ? range.require(fields, "step").read(Decimals::parse) : BigDecimal.ONE;
        if (step.signum() <= 0) {
            throw range.error("the step must be above 0");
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

    private static List<String> geometric(Yaml range, BigDecimal from, BigDecimal to, BigDecimal factor) {
        if (from.signum() <= 0 || factor.compareTo(BigDecimal.ONE) <= 0) {
            throw range.error("a range with a factor needs 'from' above 0 and the factor above 1");
        }
        List<String> values = new ArrayList<>();
        for (BigDecimal value = from;
                value.round(SHOWN_DIGITS).compareTo(to) <= 0;
                value = value.multiply(factor, MathContext.DECIMAL128)) {
            values.add(Decimals.print(value.round(SHOWN_DIGITS)));
            checkSize(range, values.size());
        }
        return values;
    }
}
