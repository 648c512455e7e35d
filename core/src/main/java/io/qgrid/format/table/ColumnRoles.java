package io.qgrid.format.table;

import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gives each column a role. {@code --columns} decides where it is given. Otherwise every column must be explained by its
 * heading, its cells, or a capacity under it: first those that are no amounts, here, and then the revenues and weights,
 * in {@link AmountRoles}.
 */
final class ColumnRoles {
    private record Formula(String text, DoubleBinaryOperator value) {}

    private static final Formula RATIO = new Formula("%s / %s", (a, b) -> a / b);
    private static final List<Formula> FORMULAS = List.of(
            RATIO, new Formula("%s + %s", Double::sum), new Formula("the mean of %s and %s", (a, b) -> (a + b) / 2));

    /** How many columns are tried as the operands of a formula. */
    private static final int MAX_OPERANDS = 8;

    private static final Pattern NUMBER_OF = Pattern.compile("(?i)\\b(no|nr)\\b|#");

    private final TableColumns columns;

    private ColumnRoles(TableColumns columns) {
        this.columns = columns;
    }

    /** Returns the columns that each have a capacity: the weights of an MDKP, or the revenues of an MUKP. */
    static List<TableColumn> assign(TableColumns columns, ReaderInput input) {
        ColumnRoles roles = new ColumnRoles(columns);
        List<String> words = input.columns();
        if (words.isEmpty()) {
            columns.refuseShortHeader();
        } else {
            roles.assignGiven(words);
        }
        roles.explainAll();
        if (words.isEmpty()) {
            columns.refuseMissingHeader();
        }
        return new AmountRoles(columns, input).assign();
    }

    private void explainAll() {
        columns.open().stream()
                .filter(column -> Header.isStandardItem(column.heading())
                        && columns.with(Role.ITEM).isEmpty())
                .findFirst()
                .ifPresent(column -> column.assign(Role.ITEM, "by its heading"));
        // Columns of text go first, so that a refusal about a column of numbers can give their roles.
        columns.where(column -> column.role() == null && !column.hasNumbers()).forEach(this::explain);
        columns.open().forEach(this::explain);
        columns.open().forEach(this::explainByFormula);
        chooseNames();
    }

    /** The words may leave out the columns of text. */
    private void assignGiven(List<String> words) {
        List<TableColumn> named =
                words.size() == columns.all().size() || words.stream().anyMatch(word -> Role.named(word) == Role.ITEM)
                        ? columns.all()
                        : columns.where(TableColumn::hasNumbers);
        if (words.size() != named.size()) {
            throw columns.refusal("--columns has " + words.size() + " words for "
                    + columns.all().size()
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
        if (columns.hasWholeHeader()
                && columns.with(Role.REVENUE).stream().anyMatch(column -> column.meaning() == HeadingMeaning.WEIGHT)
                && columns.with(Role.WEIGHT).stream().anyMatch(column -> column.meaning() == HeadingMeaning.REVENUE)) {
            throw columns.refusal(
                    "--columns goes from left to right, and has the revenue and the weight the other way round"
                            + " than the header; leave it out, or change the headings if they are wrong");
        }
    }

    private void explain(TableColumn column) {
        HeadingMeaning meaning = column.meaning();
        boolean digits = column.cells().stream().anyMatch(CellNumber::hasDigit);
        if (isIndex(column)) {
            column.assign(Role.IGNORE, "it numbers the rows");
        } else if (column.isLimited() && column.hasNumbers()) {
            if (meaning == HeadingMeaning.DERIVED && column.isLimitedToZero()) {
                column.assign(Role.IGNORE, "by its heading, it is computed from others");
            }
        } else if (column.isEmpty()) {
            column.assign(Role.IGNORE, "it is empty");
        } else if (isCapacity(column)) {
            column.assign(Role.CAPACITY, "by its heading, and it holds one number");
        } else if (!column.hasNumbers() && !(digits && (meaning.isAmount() || meaning == HeadingMeaning.QUANTITY))) {
            column.assign(Role.IGNORE, "it holds text");
        } else if (meaning == HeadingMeaning.DERIVED && columns.has(HeadingMeaning.REVENUE)) {
            column.assign(Role.IGNORE, "by its heading, it is computed from others");
        } else if (meaning == HeadingMeaning.REMARK || (meaning == HeadingMeaning.ITEM && columns.isFirst(column))) {
            column.assign(Role.IGNORE, "by its heading, it is no amount");
        } else if (meaning == HeadingMeaning.QUANTITY
                && column.numbers().isConstant()
                && column.numbers().present()[0] == 1) {
            column.assign(Role.IGNORE, "it is 1 for each item");
        }
    }

    /** An index may run on through the capacity row, where its number is no capacity. */
    private boolean isIndex(TableColumn column) {
        HeadingMeaning meaning = column.meaning();
        if (!column.hasNumbers()
                || meaning.isAmount()
                || columns.where(TableColumn::hasNumbers).size() <= 2) {
            return false;
        }
        ColumnNumbers numbers = column.withLimits();
        if (meaning == HeadingMeaning.INDEX) {
            if (column.isLimited() && !numbers.countsRows() && !numbers.risesEvenly()) {
                throw indexOrAmounts(column, " is headed like an index, but has a number in the capacity row");
            }
            // "No. in stock" is no index, though its numbers may all differ.
            return numbers.isDistinct()
                    && (columns.isFirst(column)
                            || numbers.countsRows()
                            || !NUMBER_OF.matcher(column.heading()).find());
        }
        if (meaning == HeadingMeaning.QUANTITY || !numbers.countsRows()) {
            return false;
        }
        boolean evident = column.numbers().present().length >= ColumnNumbers.EVIDENCE;
        if (columns.isFirst(column) && (evident || column.heading().isEmpty() || !column.isLimited())) {
            return true;
        }
        if (column.isLimited() && evident) {
            throw indexOrAmounts(column, " counts the rows, the capacity row too");
        }
        return !column.isLimited()
                && column.numbers().present().length > ColumnNumbers.EVIDENCE
                && columns.has(HeadingMeaning.REVENUE)
                && columns.has(HeadingMeaning.WEIGHT);
    }

    /** The two readings are spelled out where the headings leave no doubt about the other columns. */
    private InputException indexOrAmounts(TableColumn column, String doubt) {
        boolean clear = columns.where(other -> other.meaning() == HeadingMeaning.REVENUE)
                                .size()
                        == 1
                && columns.open().stream()
                        .allMatch(other ->
                                other.equals(column) || Math.abs(other.meaning().leaning()) == 2);
        return columns.refusal(column.name() + doubt + "; give "
                + (clear
                        ? columns.option(Map.of(column, Role.IGNORE)) + " if it is an index, or "
                                + columns.option(Map.of()) + " if it holds amounts"
                        : columns.bothOrders()));
    }

    /** "max" or "available" alone could as well be a number of copies. */
    private static boolean isCapacity(TableColumn column) {
        String heading = column.heading();
        return HeadingMeaning.namesCapacity(heading)
                && column.holdsOneNumber()
                && !(column.isFull() && heading.matches("(?i)max(imum)?\\.?|available|allowed|limit"));
    }

    /**
     * If c = a / b, then a = b * c as well, so the headings must say which columns are the operands, or that this one is
     * computed. A formula of a revenue and a weight is no dimension, even where it is filled down into the capacity row.
     */
    private void explainByFormula(TableColumn column) {
        if (column.meaning().isAmount() || column.meaning() == HeadingMeaning.QUANTITY) {
            explainAsRate(column);
            return;
        }
        List<TableColumn> operands = columns.all().stream()
                .filter(other -> other.hasNumbers() && !other.equals(column))
                .filter(other -> other.meaning().isAmount() || column.meaning() == HeadingMeaning.DERIVED)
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

    /** A "score" or "price" that is another revenue divided by a weight is that revenue's rate. */
    private void explainAsRate(TableColumn column) {
        if (column.meaning().leaning() <= 0 || column.isLimited()) {
            return;
        }
        List<TableColumn> open = columns.open().stream().limit(MAX_OPERANDS).toList();
        for (TableColumn a : open) {
            for (TableColumn b : open) {
                if (!a.equals(column)
                        && a.meaning() == HeadingMeaning.REVENUE
                        && b.meaning().leaning() < 0
                        && !b.numbers().isConstant()
                        && column.numbers().follows(a.numbers(), b.numbers(), RATIO.value)) {
                    column.assign(Role.IGNORE, "it is " + RATIO.text.formatted(a.name(), b.name()));
                    return;
                }
            }
        }
    }

    /** The items' names are under a heading that says so, or else in the first column of text, or else the index. */
    private void chooseNames() {
        List<TableColumn> candidates = columns.with(Role.IGNORE).stream()
                .filter(column -> !column.isEmpty() && !column.isGiven())
                .toList();
        if (columns.with(Role.ITEM).isEmpty()) {
            Stream.<Predicate<TableColumn>>of(
                            column -> column.meaning() == HeadingMeaning.ITEM,
                            column -> !column.hasNumbers()
                                    && column.isFull()
                                    && column.meaning() != HeadingMeaning.REMARK,
                            column -> column.meaning() == HeadingMeaning.INDEX
                                    && !column.heading().startsWith("Unnamed"))
                    .flatMap(test -> candidates.stream().filter(test))
                    .findFirst()
                    .ifPresent(column -> column.assign(Role.ITEM, "it names the rows"));
        }
    }
}
