package io.qgrid.format.knapsack;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.qgrid.format.knapsack.JsonLists.NumberRow;
import io.qgrid.format.knapsack.JsonLists.Numbers;
import io.qgrid.format.table.CellGrid;
import io.qgrid.format.table.CellNumber;
import io.qgrid.format.text.AmountParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Variant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads JSON: one object, a list of them, or one after another. It streams, so a limit is met before it costs. */
public final class JsonInstances {
    private static final JsonFactory JSON = new JsonFactory();

    /** An instance holds lists, so a list of objects that hold none is a list of items. */
    private static final Pattern ITEM_LIST = Pattern.compile("\\s*+\\[\\s*+\\{[^\\[\\]{}]++\\}");

    private final JsonParser parser;
    private final ReaderInput input;
    private final InstanceCollector collector;

    private JsonInstances(JsonParser parser, ReaderInput input, InstanceCollector collector) {
        this.parser = parser;
        this.input = input;
        this.collector = collector;
    }

    public static boolean recognises(String text) {
        String first = Words.first(text);
        return first.startsWith("{") || first.startsWith("[");
    }

    public static void read(ReaderInput input, InstanceCollector collector) {
        try (JsonParser parser = JSON.createParser(input.text())) {
            new JsonInstances(parser, input, collector).readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readAll() throws IOException {
        boolean isItemList = ITEM_LIST.matcher(input.text()).lookingAt();
        try {
            while (parser.nextToken() != null) {
                if (parser.hasToken(JsonToken.START_ARRAY) && isItemList) {
                    JsonFields fields = new JsonFields(line(), input);
                    readItems(fields);
                    collector.add(fields.builder(collector));
                } else if (parser.hasToken(JsonToken.START_ARRAY)) {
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
                            ? "the file ends in the middle of its JSON; a closing bracket is missing, or more"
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
        JsonFields fields = new JsonFields(line(), input);
        Set<JsonKey> seen = EnumSet.noneOf(JsonKey.class);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String typed = parser.getText();
            JsonKey key = here(JsonKey::of);
            String label = key == JsonKey.MONEY ? typed : Names.label(key);
            if (!seen.add(key) && key != JsonKey.ITEMS && key != JsonKey.REMARK) {
                throw refusal(
                        key == JsonKey.MONEY
                                ? "two keys hold prices or costs; call one \"revenues\" and the other \"weights\""
                                : label + " is given twice"
                                        + (label.equalsIgnoreCase(typed)
                                                ? ""
                                                : ", here as " + InputException.quote(typed)));
            }
            boolean absent = parser.nextToken() == JsonToken.VALUE_NULL;
            switch (key) {
                case NAME -> fields.name = absent ? "" : word(label, Names::oneLine);
                case VARIANT -> fields.variant = word(label, Variant::named);
                case OPTIMUM -> fields.optimum = absent ? null : number(label);
                case ITEMS -> readItems(fields);
                case REMARK -> {
                    parser.skipChildren();
                    input.note("ignored the key " + InputException.quote(typed));
                }
                default -> fields.lists.put(key, numbers(label, key == JsonKey.CAPACITIES));
            }
        }
        collector.add(fields.builder(collector));
    }

    private void readItems(JsonFields fields) throws IOException {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            throw refusal("items must be a list in square brackets, with each name under the key \"name\"");
        }
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
            fields.count = word("the number of items", text -> Decimals.parseWhole(text, 1, Long.MAX_VALUE));
            return;
        }
        long cells = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.hasToken(JsonToken.START_OBJECT)) {
                readItem(fields);
            } else if (!parser.hasToken(JsonToken.VALUE_STRING)) {
                throw refusal(
                        "an item is a name in quotation marks, or an object such as {\"revenue\": 12, \"weight\": 4}");
            } else {
                fields.itemNames.add(word("items", Names::oneLine));
            }
            cells += Math.max(1, fields.headings.size());
            CellGrid.checkCells("line " + line(), cells);
        }
    }

    private void readItem(JsonFields fields) throws IOException {
        int line = line();
        Map<String, String> values = new HashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.getText();
            JsonToken token = parser.nextToken();
            String cell = word(
                    InputException.quote(key),
                    text -> token.isNumeric() ? CellNumber.cell(Decimals.parse(text)) : text);
            if (values.put(key, token == JsonToken.VALUE_NULL ? "" : cell) != null) {
                throw refusal(InputException.quote(key) + " is given twice");
            }
            fields.headings.add(key);
        }
        fields.itemRows.add(new CellGrid.Line(
                "line",
                line,
                fields.headings.stream()
                        .map(key -> values.getOrDefault(key, ""))
                        .toList()));
    }

    /** One capacity needs no list around it. */
    private Numbers numbers(String key, boolean mayBeBare) throws IOException {
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
            if (mayBeBare) {
                return new Numbers(key, line(), List.of(number(key)), List.of());
            }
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
        return word(key, text -> AmountParser.withoutNoise(text, input));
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
