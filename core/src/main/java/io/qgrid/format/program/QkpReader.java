package io.qgrid.format.program;

import io.qgrid.format.builder.Column;
import io.qgrid.format.builder.Inequality;
import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Billionnet and Soutif's quadratic knapsacks: a name, n, n revenues, the upper triangle of the pairs' revenues, 0, the
 * capacity, n weights, and comments.
 */
public final class QkpReader {
    private QkpReader() {}

    public static List<Instance> read(ReaderInput input) {
        Words words = new Words(input.text());
        if (!NumberParser.isNumber(Words.first(input.text()))) {
            words.next("the instance's name");
            words.restOfLine();
        }
        long items = words.count("items");
        int header = words.line();
        words.check(() -> ProgramBuilder.checkSize((double) items, 1, 0));
        NumberParser numbers = new NumberParser();
        ProgramBuilder model = new ProgramBuilder(input);
        List<Column> columns = new ArrayList<>();
        for (BigDecimal revenue : words.numbers(items, "revenues", numbers::read)) {
            Column column = model.binary("item" + (columns.size() + 1), header);
            model.addLinear(column, revenue);
            columns.add(column);
        }
        for (int i = 1; i < items; i++) {
            Column first = columns.get(i - 1);
            List<Column> later = columns.subList(i, columns.size());
            List<BigDecimal> revenues =
                    words.numbers(later.size(), "revenues of the pairs of item " + i, numbers::read);
            words.check(() -> IntStream.range(0, later.size())
                    .forEach(k -> model.addProduct(first, later.get(k), revenues.get(k))));
        }
        if (words.next("the kind of constraint", numbers::read).signum() != 0) {
            throw words.refusal(
                    "expected the 0 that stands before the capacity; check the number of items against the triangle");
        }
        BigDecimal capacity = words.next("the capacity", numbers::read);
        Inequality row = model.row("capacity", words.line()).inGroup("capacity").atMost(capacity);
        List<BigDecimal> weights = words.numbers(items, "weights", numbers::read);
        words.check(
                () -> IntStream.range(0, weights.size()).forEach(k -> model.add(row, columns.get(k), weights.get(k))));
        String after = words.hasNext() ? words.next("") : "";
        if (NumberParser.isNumber(after)) {
            throw words.leftover(after);
        }
        return model.build(input.statedSense(Sense.MAX, "a knapsack's revenue"));
    }
}
