package io.qgrid.solver;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that users can set on a solver.
 *
 * @param canonical checks a user's text and gives its one spelling, so that equal settings make equal jobs
 * @param read turns that spelling into a value
 * @param fallback the default, or null where there is none or it depends on the instance
 * @param isList whether a list in an experiment file is one value, rather than a sweep
 */
public record Setting<T>(
        String name,
        String help,
        UnaryOperator<String> canonical,
        Function<String, T> read,
        @Nullable String fallback,
        boolean isList) {
    public static final Setting<Integer> THREADS =
            whole("threads", "threads for one job; never changes a result", 1, 1024);

    public static final Setting<Double> TIME_LIMIT =
            decimal("time-limit", "seconds after which the best so far is returned", 0.001, 1e9);

    public static Setting<Integer> whole(String name, String help, int min, int max) {
        UnaryOperator<String> canonical = text -> Long.toString(Decimals.parseWhole(text, min, max));
        return new Setting<>(name, help, canonical, Integer::valueOf, null, false);
    }

    public static Setting<Double> decimal(String name, String help, double min, double max) {
        return new Setting<>(name, help, text -> within(text, min, max), Double::valueOf, null, false);
    }

    /** Comma-separated numbers. */
    public static Setting<List<Double>> decimals(String name, String help, double min, double max) {
        return new Setting<>(
                name,
                help,
                text -> split(text).map(part -> within(part, min, max)).collect(Collectors.joining(",")),
                text -> split(text).map(Double::valueOf).toList(),
                null,
                true);
    }

    public static Setting<String> choice(String name, String help, String... choices) {
        List<String> known = List.of(choices);
        String listed = help + ": " + String.join(", ", known);
        return new Setting<>(name, listed, text -> Names.find(name, text, known), text -> text, null, false);
    }

    public Setting<T> byDefault(String value) {
        return new Setting<>(name, help, canonical, read, canonical.apply(value), isList);
    }

    private static Stream<String> split(String text) {
        return Arrays.stream(text.split(",", -1));
    }

    private static String within(String text, double min, double max) {
        BigDecimal value = Decimals.parse(text);
        if (value.doubleValue() < min || value.doubleValue() > max) {
            throw new InputException(InputException.quote(text) + " is not a number from "
                    + Decimals.print(BigDecimal.valueOf(min)) + " to " + Decimals.print(BigDecimal.valueOf(max)));
        }
        return Decimals.print(value);
    }
}
