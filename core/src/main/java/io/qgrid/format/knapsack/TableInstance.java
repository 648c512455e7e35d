package io.qgrid.format.knapsack;

import io.qgrid.format.table.CellGrid;
import io.qgrid.format.table.DelimitedText;
import io.qgrid.format.table.ItemTable;
import io.qgrid.format.table.TableReader;
import io.qgrid.format.table.Workbook;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A knapsack from a table with a row for each item, in a text or in a workbook. */
public final class TableInstance {
    private static final Pattern LP_SECTION = Pattern.compile("(?im)^\\h*+(subject|such|s\\.?t|end)\\b|\\+");

    private TableInstance() {}

    public static boolean hasStandardHeader(ReaderInput input) {
        return DelimitedText.hasStandardHeader(input.text());
    }

    /** "Max weight: 9" above a table starts like an LP file, which would go on with its sections. */
    public static boolean startsWithMaximum(ReaderInput input) {
        return Words.first(input.text()).matches("(?i)max.*")
                && !LP_SECTION.matcher(input.text()).find()
                && new DelimitedText(input.text()).hasRowsOfNumbers();
    }

    /** Headings in the comments of a file of bare numbers do not make it a table. */
    public static boolean hasKnownHeadings(ReaderInput input) {
        Words words = new Words(input.text());
        while (words.hasNext()) {
            if (!NumberParser.isNumber(words.next(""))) {
                Lookalikes.refuseAssignments(input.text());
                return new DelimitedText(input.text()).hasKnownHeadings();
            }
        }
        return false;
    }

    public static boolean hasRows(ReaderInput input) {
        Lookalikes.refuseQuadraticKnapsack(input.text());
        return !input.settings().columns().isEmpty() || new DelimitedText(input.text()).hasRowsOfNumbers();
    }

    public static void readText(ReaderInput input, InstanceCollector collector) {
        collector.add(builder(new DelimitedText(input.text()).grid(), input, collector));
    }

    public static void readWorkbook(ReaderInput input, InstanceCollector collector) {
        collector.add(builder(Workbook.read(input), input, collector));
    }

    static KnapsackBuilder builder(CellGrid grid, ReaderInput input, InstanceCollector collector) {
        ItemTable table = TableReader.read(grid, input);
        List<BigDecimal> weights = table.weights().get(0);
        String place = grid.lines().get(0).place();
        collector.reserve(place, weights.size(), table.capacities().size());
        List<BigDecimal> byItem = IntStream.range(0, weights.size())
                .boxed()
                .flatMap(item -> table.revenues().stream().map(column -> column.get(item)))
                .toList();
        return InputException.at(
                        place,
                        () -> table.isMukp()
                                ? KnapsackBuilder.mukp(byItem, weights, table.capacities())
                                : KnapsackBuilder.mdkp(byItem, table.weights(), table.capacities()))
                .labelled(table.labels());
    }
}
