package io.qgrid.format.knapsack;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Variant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads JSON: one object, a list of them, or one after another. It streams, so a limit is met before it costs. */
public final class JsonInstances {
    private static final JsonFactory JSON = new JsonFactory();
    private static final List<String> KEYS = List.of("name", "variant", "revenues", "weights", "capacities", "optimum");

    /** A list of numbers, or a list of rows of them. */
    private record Numbers(String key, int line, List<BigDecimal> all, List<NumberRow> rows) {
        List<BigDecimal> flat(String per) {
            if (!rows.isEmpty()) {
                throw new InputException("line " + line, key + " must be a list with one number per " + per);
            }
            return all;
        }

        void checkShape(int count, String rowPer, int length, String numberPer) {
            if (rows.size() != count) {
                throw new InputException(
                        "line " + line,
                        key + " needs a row per " + rowPer + ", which makes " + count + ", but has " + rows.size());
            }
            for (int r = 0; r < count; r++) {
                if (rows.get(r).length() != length) {
                    throw new InputException(
                            "line " + rows.get(r).line(),
                            "row " + (r + 1) + " of " + key + " needs a number per " + numberPer + ", which makes "
                                    + length + ", but has " + rows.get(r).length());
                }
            }
        }
    }

    private record NumberRow(int line, int length) {}

    private final JsonParser parser;
    private final InstanceCollector collector;

    private JsonInstances(JsonParser parser, InstanceCollector collector) {
        this.parser = parser;
        this.collector = collector;
    }

    public static boolean recognises(String text) {
        String first = Words.first(text);
        return first.startsWith("{") || first.startsWith("[");
    }

    public static void read(String text, InstanceCollector collector) {
        try (JsonParser parser = JSON.createParser(text)) {
            new JsonInstances(parser, collector).readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readAll() throws IOException {
        try {
            while (parser.nextToken() != null) {
                if (parser.hasToken(JsonToken.START_ARRAY)) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        readInstance();
                    }
                } else {
                    readInstance();
                }
            }
        } catch (JsonProcessingException e) {
            String cause =
                    e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
                            ? "the file ends in the middle of its JSON; it may be cut off"
                            : "not valid JSON: "
                                    + e.getOriginalMessage()
                                            .split(" \\((for|not recognized) |: enable |\\(\\d+, from `|\\R", 2)[0];
            throw new InputException("line " + parser.currentLocation().getLineNr(), cause);
        }
    }

    private void readInstance() throws IOException {
        if (!parser.hasToken(JsonToken.START_OBJECT)) {
            throw refusal("expected an instance, {\"variant\": ...}, but found " + found());
        }
        String place = "line " + line();
        Set<String> seen = new HashSet<>();
        Map<String, Numbers> lists = new HashMap<>();
        String name = "";
        Variant variant = null;
        BigDecimal optimum = null;
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = here(typed -> Names.find("key", typed, KEYS));
            if (!seen.add(key)) {
                throw refusal(key + " is given twice");
            }
            boolean absent = parser.nextToken() == JsonToken.VALUE_NULL;
            switch (key) {
                case "name" -> name = absent ? "" : word(key, KnapsackBuilder::name);
                case "variant" -> variant = word(key, Variant::named);
                case "optimum" -> optimum = absent ? null : number(key);
                default -> lists.put(key, numbers(key));
            }
        }
        if (variant == null) {
            throw new InputException(place, "the instance has no variant; add \"variant\": \"mdkp\" or \"mukp\"");
        }
        Numbers revenues = required(lists, "revenues", place);
        Numbers weights = required(lists, "weights", place);
        List<BigDecimal> capacities = required(lists, "capacities", place).flat("dimension or knapsack");
        KnapsackBuilder builder = variant == Variant.MDKP
                ? mdkp(place, revenues.flat("item"), weights, capacities)
                : mukp(place, revenues, weights.flat("item"), capacities);
        collector.add(builder.named(name).stating(optimum));
    }

    private KnapsackBuilder mdkp(
            String place, List<BigDecimal> revenues, Numbers weights, List<BigDecimal> capacities) {
        int items = revenues.size();
        collector.reserve(place, items, capacities.size());
        boolean oneBareRow = weights.rows().isEmpty() && capacities.size() == 1;
        Numbers table = oneBareRow
                ? new Numbers(
                        "weights",
                        weights.line(),
                        weights.all(),
                        List.of(new NumberRow(weights.line(), weights.all().size())))
                : weights;
        table.checkShape(capacities.size(), "capacity", items, "item");
        List<List<BigDecimal>> rows = IntStream.range(0, capacities.size())
                .mapToObj(d -> weights.all().subList(d * items, (d + 1) * items))
                .toList();
        return InputException.at(place, () -> KnapsackBuilder.mdkp(revenues, rows, capacities));
    }

    private KnapsackBuilder mukp(
            String place, Numbers revenues, List<BigDecimal> weights, List<BigDecimal> capacities) {
        collector.reserve(place, weights.size(), capacities.size());
        if (!revenues.rows().isEmpty()) {
            revenues.checkShape(weights.size(), "item", capacities.size(), "knapsack");
        } else if (revenues.all().size() != weights.size()) {
            throw new InputException(
                    "line " + revenues.line(),
                    "there are " + revenues.all().size() + " revenues for " + weights.size() + " weights");
        }
        return InputException.at(place, () -> KnapsackBuilder.mukp(revenues.all(), weights, capacities));
    }

    private static Numbers required(Map<String, Numbers> lists, String key, String place) {
        Numbers numbers = lists.get(key);
        if (numbers == null) {
            throw new InputException(place, "the instance has no " + key);
        }
        return numbers;
    }

    private Numbers numbers(String key) throws IOException {
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
            throw refusal(key + " must be a list in square brackets, but is " + found());
        }
        Numbers numbers = new Numbers(key, line(), new ArrayList<>(), new ArrayList<>());
        if (parser.nextToken() != JsonToken.START_ARRAY) {
            readRow(numbers);
            return numbers;
        }
        for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
            if (!parser.hasToken(JsonToken.START_ARRAY)) {
                throw refusal("expected another row of " + key + ", but found " + found());
            }
            int line = line();
            int before = numbers.all().size();
            if (parser.nextToken() == JsonToken.END_ARRAY) {
                throw refusal("row " + (numbers.rows().size() + 1) + " of " + key + " is empty");
            }
            readRow(numbers);
            numbers.rows().add(new NumberRow(line, numbers.all().size() - before));
        }
        return numbers;
    }

    private void readRow(Numbers numbers) throws IOException {
        for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
            if (numbers.all().size() == Knapsack.MAX_COEFFICIENTS) {
                throw refusal(numbers.key() + " has more than the limit of " + Knapsack.MAX_COEFFICIENTS + " numbers");
            }
            numbers.all().add(number(numbers.key()));
        }
    }

    private BigDecimal number(String key) throws IOException {
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            throw refusal("the lists in " + key + " are nested too deeply here; expected a number");
        }
        return word(key, KnapsackBuilder::amount);
    }

    private <T> T word(String key, Function<String, T> reading) throws IOException {
        if (!parser.currentToken().isScalarValue()) {
            throw refusal(key + " cannot hold " + found());
        }
        return here(text -> InputException.at(key, () -> reading.apply(text)));
    }

    /** Reads the current token's text, and adds the line to a refusal. */
    private <T> T here(Function<String, T> reading) throws IOException {
        String text = parser.getText();
        try {
            return reading.apply(text);
        } catch (InputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    private String found() throws IOException {
        return InputException.quote(parser.getText());
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private InputException refusal(String cause) {
        return new InputException("line " + line(), cause);
    }
}
