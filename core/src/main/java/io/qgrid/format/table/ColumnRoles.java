package io.qgrid.format.table;

import io.qgrid.format.table.Grid.Line;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each column a role. {@code --columns} decides where it is given. Otherwise every column must be explained by its
 * heading, its cells, or a capacity under it: first those that are no amounts, here, and then the revenues and weights,
 * in {@link AmountRoles}.
 */
final class ColumnRoles {
    private record Formula(String text, DoubleBinaryOperator value) {}

    private static final List<Formula> FORMULAS = List.of(
            new Formula("%s / %s", (a, b) -> a / b),
            new Formula("%s + %s", Double::sum),
            new Formula("the mean of %s and %s", (a, b) -> (a + b) / 2));

    /** How many columns are tried as the operands of a formula. */
    private static final int MAX_OPERANDS = 8;

    private static final int MAX_LISTED = 12;
    private static final Pattern NUMBER_OF = Pattern.compile("(?i)\\b(no|nr)\\b|#");

    private final TableParts parts;
    private final List<TableColumn> columns;
    private final List<TableColumn> limited;

    ColumnRoles(TableParts parts, ReaderInput input) {
        this.parts = parts;
        List<Line> plain = parts.rows().stream()
                .filter(row -> !SummaryRows.isSurelyNamed(parts.label(row)))
                .toList();
        List<Line> items = plain.isEmpty() ? parts.rows() : plain;
        columns = IntStream.range(0, parts.width())
                .mapToObj(index -> new TableColumn(parts, items, index))
                .filter(column -> !column.isEmpty() || !column.heading().isEmpty())
                .toList();
        refuseRaggedRows(items);
        List<String> words = input.columns();
        TableColumn last = columns.get(columns.size() - 1);
        if (!words.isEmpty()) {
            assignGiven(words);
        } else if (parts.hasHeader() && last.heading().isEmpty()) {
            throw new InputException(
                    items.get(0).place(),
                    surplus(items.get(0), last)
                            + "quote any cell that holds the delimiter, or if the header lacks one, give "
                            + bothOrders());
        }
        open().stream()
                .filter(column -> Header.isStandardItem(column.heading())
                        && with(Role.ITEM).isEmpty())
                .findFirst()
                .ifPresent(column -> column.assign(Role.ITEM, "by its heading"));
        // Columns of text go first, so that a refusal about a column of numbers can give their roles.
        where(column -> column.role() == null && !column.hasNumbers()).forEach(this::explain);
        open().forEach(this::explain);
        open().forEach(this::explainByFormula);
        chooseNames();
        if (words.isEmpty() && !parts.hasHeader()) {
            throw refusal("the table has no header, so say what its columns hold: " + bothOrders()
                    + ", with --capacity unless a row states it"
                    + (columns.size() > 2 * items.size()
                            ? "; if each column is an item, start the lines with the cells 'revenue' and 'weight' instead"
                            : ""));
        }
        limited = new AmountRoles(this, input).assign();
    }

    /** The columns that each have a capacity: the weights of an MDKP, or the revenues of an MUKP. */
    List<TableColumn> limited() {
        return limited;
    }

    List<TableColumn> all() {
        return columns;
    }

    List<TableColumn> with(Role role) {
        return where(column -> column.role() == role);
    }

    /** Those that have no role yet. */
    List<TableColumn> open() {
        return where(column -> column.role() == null);
    }

    InputException refusal(String cause) {
        return new InputException(parts.first().place(), cause);
    }

    /** The option that gives these roles, and to the other columns their own or the likelier one. */
    String option(Map<TableColumn, Role> roles) {
        return "--columns "
                + columns.stream()
                        .limit(MAX_LISTED)
                        .map(column ->
                                roles.getOrDefault(column, likelyRole(column)).label())
                        .collect(Collectors.joining(",", "", columns.size() > MAX_LISTED ? ",..." : ""));
    }

    /** The options for the two ways in which the open columns can be a revenue and a weight. */
    String bothOrders() {
        List<TableColumn> open = open();
        if (open.size() != 2) {
            return "--columns with one of item, revenue, weight, capacity, quantity and ignore for each of its "
                    + columns.size() + " columns";
        }
        return option(Map.of(open.get(0), Role.REVENUE, open.get(1), Role.WEIGHT)) + " or "
                + option(Map.of(open.get(0), Role.WEIGHT, open.get(1), Role.REVENUE));
    }

    private static Role likelyRole(TableColumn column) {
        Role role = column.role();
        if (role != null) {
            return role;
        }
        return column.meaning().leaning() > 0 ? Role.REVENUE : Role.WEIGHT;
    }

    private List<TableColumn> where(Predicate<TableColumn> test) {
        return columns.stream().filter(test).toList();
    }

    /** A cell too many or too few shifts the numbers behind it into other columns. */
    private void refuseRaggedRows(List<Line> items) {
        int width = parts.hasHeader()
                ? parts.first().cells().size()
                : items.get(0).cells().size();
        for (TableColumn column : columns) {
            boolean surplus = column.index() >= width && column.heading().isEmpty() && !column.isFull();
            boolean missing = parts.delimiter() == ' ' && !column.isFull();
            for (Line row : surplus || missing ? parts.body() : List.<Line>of()) {
                String cell = row.cell(column.index());
                if (surplus && !cell.isEmpty()) {
                    throw new InputException(
                            row.place(),
                            surplus(row, column)
                                    + (parts.capacityRows().contains(row)
                                            ? "put each capacity under its column, and each knapsack in a row of its own"
                                            : "quote any cell that holds the delimiter, or remove what is no part of"
                                                    + " the table"));
                }
                if (!surplus && cell.isEmpty() && !SummaryRows.isSurelyNamed(parts.label(row))) {
                    throw row.tooShort();
                }
            }
        }
    }

    private static String surplus(Line row, TableColumn column) {
        return InputException.quote(row.cell(column.index())) + " is in column " + (column.index() + 1)
                + ", which has no heading; ";
    }

    /** The words may leave out the columns of text. */
    private void assignGiven(List<String> words) {
        List<TableColumn> named =
                words.size() == columns.size() || words.stream().anyMatch(word -> Role.named(word) == Role.ITEM)
                        ? columns
                        : where(TableColumn::hasNumbers);
        if (words.size() != named.size()) {
            throw refusal("--columns has " + words.size() + " words for " + columns.size()
                    + " columns; give one for each column from left to right, and 'ignore' for those to leave out");
        }
        for (int i = 0; i < words.size(); i++) {
            Role role = Role.named(words.get(i));
            if (role != null) {
                named.get(i).assign(role, TableColumn.GIVEN);
            }
            if (role == null || named.get(i).heading().isEmpty()) {
                named.get(i).rename(words.get(i));
            }
        }
        if (!parts.heading(columns.get(columns.size() - 1).index()).isEmpty()
                && with(Role.REVENUE).stream().anyMatch(column -> column.meaning() == Meaning.WEIGHT)
                && with(Role.WEIGHT).stream().anyMatch(column -> column.meaning() == Meaning.REVENUE)) {
            throw refusal("--columns goes from left to right, and has the revenue and the weight the other way round"
                    + " than the header; leave it out, or change the headings if they are wrong");
        }
    }

    private void explain(TableColumn column) {
        Meaning meaning = column.meaning();
        boolean digits = column.cells().stream().anyMatch(Figure::hasDigit);
        if (isIndex(column)) {
            column.assign(Role.IGNORE, "it numbers the rows");
        } else if (column.isLimited() && column.hasNumbers()) {
            if (meaning == Meaning.DERIVED && column.isLimitedToZero()) {
                column.assign(Role.IGNORE, "by its heading, it is computed from others");
            }
        } else if (column.isEmpty()) {
            column.assign(Role.IGNORE, "it is empty");
        } else if (isCapacity(column)) {
            column.assign(Role.CAPACITY, "by its heading, and it holds one number");
        } else if (!column.hasNumbers() && !(digits && (meaning.isAmount() || meaning == Meaning.QUANTITY))) {
            column.assign(Role.IGNORE, "it holds text");
        } else if (meaning == Meaning.DERIVED && has(Meaning.REVENUE)) {
            column.assign(Role.IGNORE, "by its heading, it is computed from others");
        } else if (meaning == Meaning.REMARK || (meaning == Meaning.ITEM && isFirst(column))) {
            column.assign(Role.IGNORE, "by its heading, it is no amount");
        } else if (meaning == Meaning.QUANTITY
                && column.numbers().isConstant()
                && column.numbers().present()[0] == 1) {
            column.assign(Role.IGNORE, "it is 1 for each item");
        }
    }

    /** An index may run on through the capacity row, where its number is no capacity. */
    private boolean isIndex(TableColumn column) {
        Meaning meaning = column.meaning();
        ColumnNumbers numbers = column.withLimits();
        if (!column.hasNumbers()
                || meaning.isAmount()
                || where(TableColumn::hasNumbers).size() <= 2) {
            return false;
        }
        if (meaning == Meaning.INDEX) {
            if (column.isLimited() && !numbers.countsRows() && !numbers.risesEvenly()) {
                throw indexOrAmounts(column, " is headed like an index, but has a number in the capacity row");
            }
            // "No. in stock" is no index, though its numbers may all differ.
            return numbers.isDistinct()
                    && (isFirst(column)
                            || numbers.countsRows()
                            || !NUMBER_OF.matcher(column.heading()).find());
        }
        if (meaning == Meaning.QUANTITY || !numbers.countsRows()) {
            return false;
        }
        boolean evident = column.numbers().present().length >= ColumnNumbers.EVIDENCE;
        if (isFirst(column) && (evident || column.heading().isEmpty() || !column.isLimited())) {
            return true;
        }
        if (column.isLimited() && evident) {
            throw indexOrAmounts(column, " counts the rows, the capacity row too");
        }
        return !column.isLimited()
                && column.numbers().present().length > ColumnNumbers.EVIDENCE
                && has(Meaning.REVENUE)
                && has(Meaning.WEIGHT);
    }

    private boolean isFirst(TableColumn column) {
        return column.equals(columns.get(0));
    }

    private boolean has(Meaning meaning) {
        return columns.stream().anyMatch(column -> column.meaning() == meaning);
    }

    /** The two readings are spelled out where the headings leave no doubt about the other columns. */
    private InputException indexOrAmounts(TableColumn column, String doubt) {
        boolean clear = where(other -> other.meaning() == Meaning.REVENUE).size() == 1
                && open().stream()
                        .allMatch(other ->
                                other.equals(column) || Math.abs(other.meaning().leaning()) == 2);
        return refusal(column.name() + doubt + "; give "
                + (clear
                        ? option(Map.of(column, Role.IGNORE)) + " if it is an index, or " + option(Map.of())
                                + " if it holds amounts"
                        : bothOrders()));
    }

    /** "max" or "available" alone could as well be a number of copies. */
    private static boolean isCapacity(TableColumn column) {
        String heading = column.heading();
        return Meaning.namesCapacity(heading)
                && column.holdsOneNumber()
                && !(column.isFull() && heading.matches("(?i)max(imum)?\\.?|available|allowed|limit"));
    }

    /** A formula that was filled down into the capacity row leaves 0 there for a ratio. */
    private void explainByFormula(TableColumn column) {
        if (column.meaning().isAmount() || column.meaning() == Meaning.QUANTITY) {
            return;
        }
        List<TableColumn> operands = columns.stream()
                .filter(other -> other.meaning().isAmount() && other.hasNumbers())
                .limit(MAX_OPERANDS)
                .toList();
        for (Formula formula : FORMULAS) {
            for (TableColumn a : operands) {
                for (TableColumn b : operands) {
                    boolean ofRevenue = a.meaning().leaning() * b.meaning().leaning() < 0;
                    if (!a.equals(b)
                            && (ofRevenue || !column.isLimited())
                            && column.numbers().follows(a.numbers(), b.numbers(), formula.value)) {
                        column.assign(Role.IGNORE, "it is " + formula.text.formatted(a.name(), b.name()));
                        return;
                    }
                }
            }
        }
    }

    /** The items' names are under a heading that says so, or else in the first column of text, or else the index. */
    private void chooseNames() {
        List<TableColumn> candidates = with(Role.IGNORE).stream()
                .filter(column -> !column.isEmpty() && !column.isGiven())
                .toList();
        if (with(Role.ITEM).isEmpty()) {
            Stream.<Predicate<TableColumn>>of(
                            column -> column.meaning() == Meaning.ITEM,
                            column -> !column.hasNumbers() && column.isFull() && column.meaning() != Meaning.REMARK,
                            column -> column.meaning() == Meaning.INDEX
                                    && !column.heading().startsWith("Unnamed"))
                    .flatMap(test -> candidates.stream().filter(test))
                    .findFirst()
                    .ifPresent(column -> column.assign(Role.ITEM, "it names the rows"));
        }
    }
}
