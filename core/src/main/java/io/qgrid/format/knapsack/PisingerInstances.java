package io.qgrid.format.knapsack;

import io.qgrid.format.text.AmountParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Pisinger's single knapsacks: a name, {@code n}, {@code c}, {@code z}, {@code time}, the items, and a line of dashes. */
public final class PisingerInstances {
    /** A spreadsheet that saves the file again may quote cells, pad rows and change the delimiter. */
    private static final Pattern GAP = Pattern.compile("[\\h,;\"]++");

    private static final Pattern START = Pattern.compile(
            "^[\\h\"]*+n[\\h,;\"]++\\S++[\\h,;\"\\n]++c[\\h,;]", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private static final int MAX_TITLE_LINES = 100;

    private final Iterator<String> lines;
    private int line;

    private PisingerInstances(String text) {
        lines = text.lines().iterator();
    }

    public static boolean recognises(String text) {
        return START.matcher(text).find();
    }

    public static void read(ReaderInput input, InstanceCollector collector) {
        PisingerInstances reader = new PisingerInstances(input.text());
        for (List<String> row = reader.nextRow(); !row.isEmpty(); row = reader.nextRow()) {
            collector.add(reader.instance(row, collector));
        }
    }

    private KnapsackBuilder instance(List<String> firstRow, InstanceCollector collector) {
        String name = "";
        List<String> row = firstRow;
        // The last line above n is the name. Others are titles, unless they look like an item.
        for (int above = 0; !row.get(0).equalsIgnoreCase("n"); row = row("the line 'n ITEMS'")) {
            if (above++ > MAX_TITLE_LINES
                    || (row.size() > 1 && row.stream().allMatch(word -> word.matches("[\\d.]+")))) {
                throw refusal("expected an instance's name and then the line 'n ITEMS'");
            }
            name = at(String.join(" ", row), Names::oneLine);
        }
        long items = at(value(row, "n"), text -> Decimals.parseWhole(text, 1, Long.MAX_VALUE));
        String header = "line " + line;
        collector.reserve(header, items, 1);
        BigDecimal capacity = at(value(row("the line 'c CAPACITY'"), "c"), AmountParser::parse);
        BigDecimal optimum = at(value(row("the line 'z OPTIMUM'"), "z"), AmountParser::parse);
        if (!row("the line 'time SECONDS'").get(0).equalsIgnoreCase("time")) {
            throw refusal("expected the line 'time SECONDS'");
        }
        List<BigDecimal> revenues = new ArrayList<>();
        List<BigDecimal> weights = new ArrayList<>();
        for (int i = 1; i <= items; i++) {
            row = row("item " + i + " of " + items);
            if (row.size() != 4 || at(row.get(0), AmountParser::parse).compareTo(BigDecimal.valueOf(i)) != 0) {
                throw refusal("expected item " + i + " of " + items + " as '" + i + ",revenue,weight,x', but found "
                        + InputException.quote(String.join(",", row)));
            }
            revenues.add(at(row.get(1), AmountParser::parse));
            weights.add(at(row.get(2), AmountParser::parse));
        }
        row = nextRow();
        if (!row.isEmpty() && !row.get(0).startsWith("-")) {
            throw refusal(InputException.quote(String.join(",", row)) + " is left over after the " + items
                    + " items; expected a line of dashes");
        }
        return InputException.at(header, () -> KnapsackBuilder.mdkp(revenues, List.of(weights), List.of(capacity)))
                .named(name)
                .stating(optimum);
    }

    private String value(List<String> row, String key) {
        if (row.size() != 2 || !row.get(0).equalsIgnoreCase(key)) {
            throw refusal(
                    "expected '" + key + "' and a number, but found " + InputException.quote(String.join(" ", row)));
        }
        return row.get(1);
    }

    private List<String> row(String expected) {
        List<String> row = nextRow();
        if (row.isEmpty()) {
            throw refusal("the file ends where " + expected + " should follow");
        }
        return row;
    }

    /** The words of the next line that has any; none at the end. */
    private List<String> nextRow() {
        while (lines.hasNext()) {
            line++;
            List<String> row = Arrays.stream(GAP.split(lines.next(), 7))
                    .filter(word -> !word.isEmpty())
                    .toList();
            if (!row.isEmpty() && !row.get(0).startsWith("#")) {
                return row;
            }
        }
        return List.of();
    }

    private <T> T at(String text, Function<String, T> reading) {
        return InputException.at("line " + line, () -> reading.apply(text));
    }

    private InputException refusal(String cause) {
        return new InputException("line " + line, cause);
    }
}
