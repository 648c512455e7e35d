package io.qgrid.format.table;

import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Tells revenues from weights, among the columns of numbers that nothing else explains. One column stands alone: the
 * revenue of an MDKP, or the weight of an MUKP. Each of the others has a capacity. Headings count by their
 * {@link HeadingMeaning#leaning}.
 */
final class AmountRoles {
    private static final int SURE = 2;

    private final TableColumns table;
    private final ReaderInput input;
    private final List<TableColumn> open;

    /** Whether capacities stand under their columns. */
    private final boolean placed;

    AmountRoles(TableColumns table, ReaderInput input) {
        this.table = table;
        this.input = input;
        open = table.open();
        placed = open.stream().anyMatch(TableColumn::isLimited);
    }

    /** Returns the columns that each have a capacity. */
    List<TableColumn> assign() {
        int revenues = table.with(Role.REVENUE).size();
        int weights = table.with(Role.WEIGHT).size();
        if (revenues + weights + open.size() < 2) {
            throw table.refusal("a table needs a column of revenues and a column of weights, and this one has "
                    + (open.isEmpty() ? "not both" : "numbers only in " + TableColumn.names(open)));
        }
        if (revenues + weights == 0) {
            return assignByEvidence();
        }
        if (revenues == 1 || (revenues == 0 && weights == 1)) {
            open.forEach(column -> column.assign(revenues == 0 ? Role.REVENUE : Role.WEIGHT, TableColumn.GIVEN));
        }
        return limitedAsGiven(table.with(Role.REVENUE), table.with(Role.WEIGHT));
    }

    private List<TableColumn> limitedAsGiven(List<TableColumn> revenues, List<TableColumn> weights) {
        if (!table.open().isEmpty() || Math.min(revenues.size(), weights.size()) != 1) {
            throw table.refusal("--columns needs one 'revenue' and a 'weight' for each dimension, or one 'weight' and a"
                    + " 'revenue' for each knapsack");
        }
        boolean underRevenue = weights.size() == 1
                && revenues.get(0).isLimited()
                && !weights.get(0).isLimited();
        return revenues.size() > 1 || underRevenue ? revenues : weights;
    }

    private List<TableColumn> assignByEvidence() {
        TableColumn alone = placed ? withoutCapacity() : byHeading();
        List<TableColumn> others =
                open.stream().filter(column -> !column.equals(alone)).toList();
        refuseUnexplained(alone, others);
        boolean revenue = isRevenue(alone, others);
        if (revenue == isWeight(alone, others)
                || alone.meaning() == HeadingMeaning.QUANTITY
                || alone.meaning() == HeadingMeaning.DERIVED) {
            throw doubt(alone, others);
        }
        int own = leaning(alone);
        alone.assign(
                revenue ? Role.REVENUE : Role.WEIGHT,
                Math.abs(own) == SURE ? "by its heading" : "by the other headings");
        for (TableColumn column : others) {
            column.assign(
                    revenue ? Role.WEIGHT : Role.REVENUE, placed ? "a capacity stands under it" : "by the headings");
        }
        String taken = "took " + TableColumn.names(table.with(Role.REVENUE)) + " as revenue and "
                + TableColumn.names(table.with(Role.WEIGHT)) + " as weight";
        if (!revenue && placed && mayBeShifted(others)) {
            input.note(taken + ", which is an MUKP, since no capacity stands under " + alone.name()
                    + "; for an MDKP, move each capacity under its own weight");
        } else if (Math.abs(own) < SURE || (!placed && !all(others, other -> other == -own))) {
            input.note(taken + " (--columns sets the roles)");
        }
        return others;
    }

    private boolean isRevenue(TableColumn alone, List<TableColumn> others) {
        int own = leaning(alone);
        if (own == SURE) {
            return placed || all(others, other -> other < SURE);
        }
        if (alone.meaning() == HeadingMeaning.MERIT) {
            return all(others, other -> other < SURE)
                    && others.stream().noneMatch(other -> other.meaning() == HeadingMeaning.MERIT);
        }
        boolean besideWeight = all(others, other -> other < SURE) && !all(others, other -> other > -SURE);
        boolean besideCosts = all(others, other -> other == -1) && (own > 0 || (own == 0 && placed));
        return own > -SURE && (besideWeight || besideCosts);
    }

    /** Under the standard heading, the capacities alone decide. */
    private boolean isWeight(TableColumn alone, List<TableColumn> others) {
        int own = leaning(alone);
        if (own < SURE && all(others, other -> other == SURE)) {
            return true;
        }
        if (own > -SURE || !placed) {
            return own == -SURE && others.size() == 1 && leaning(others.get(0)) > -SURE;
        }
        return Header.isStandardAmount(alone.heading())
                || (all(others, other -> other > -SURE) && (others.size() == 1 || !mayBeShifted(others)));
    }

    /** Capacities that stand one cell too far left make a revenue, or a weight, look like a knapsack's revenue. */
    private static boolean mayBeShifted(List<TableColumn> knapsacks) {
        boolean unnamed = all(knapsacks, other -> other == 0);
        return !unnamed && !(knapsacks.size() > 1 && all(knapsacks, other -> other > 0));
    }

    /** A 0 under a revenue or weight also stands for no capacity, unless another such column is blank there. */
    private TableColumn withoutCapacity() {
        return open.stream()
                .filter(column -> !column.isLimited() || (column.isLimitedToZero() && leaning(column) != 0))
                .min(Comparator.comparing((TableColumn column) -> Math.abs(leaning(column)) < SURE)
                        .thenComparing(TableColumn::isLimited)
                        .thenComparing(column -> column.isLimited() && !Header.isStandardAmount(column.heading()))
                        .thenComparing(column -> column.isLimited() ? 0 : -rank(column)))
                .orElseThrow(() -> table.refusal(Capacities.misplaced(byHeading())));
    }

    /** The column most like a revenue, unless all but one are revenues. */
    private TableColumn byHeading() {
        List<TableColumn> rest =
                open.stream().filter(column -> leaning(column) < SURE).toList();
        return rest.size() == 1 && open.size() > 2
                ? rest.get(0)
                : open.stream().max(Comparator.comparingInt(AmountRoles::rank)).orElseThrow();
    }

    /** Numbers that have no capacity, and no heading of a weight beside other weights, may be anything. */
    private void refuseUnexplained(TableColumn alone, List<TableColumn> others) {
        boolean besideWeights = !all(others, other -> other >= 0);
        List<TableColumn> unexplained = others.stream()
                .filter(column -> placed
                        ? !column.isLimited()
                        : column.meaning() == HeadingMeaning.QUANTITY || (besideWeights && leaning(column) >= 0))
                .toList();
        if (unexplained.isEmpty()) {
            return;
        }
        TableColumn column = unexplained.get(0);
        if (unexplained.size() > 1 || leaning(alone) <= Math.max(0, leaning(column))) {
            throw unclear();
        }
        Map<TableColumn, Role> reading = new HashMap<>(Map.of(alone, Role.REVENUE));
        others.forEach(other -> reading.put(other, Role.WEIGHT));
        String limited =
                "if it is limited too, " + (placed ? "put its capacity under it" : "give " + table.option(reading));
        reading.put(column, Role.QUANTITY);
        String copies = "if it is how many copies of an item may be taken, give " + table.option(reading);
        reading.put(column, Role.IGNORE);
        String unused = "if it plays no part, give " + table.option(reading);
        List<String> advice = switch (column.meaning()) {
            case QUANTITY -> List.of(copies, unused);
            case WEIGHT, COST -> List.of(limited, unused);
            case CAPACITY -> List.of("if they are capacities, give " + table.option(reading) + " and --capacity");
            default -> List.of(unused, limited, copies);
        };
        throw table.refusal(column.name() + " holds numbers but has no capacity; " + String.join("; ", advice));
    }

    private InputException doubt(TableColumn alone, List<TableColumn> others) {
        if (!placed && others.size() > 1) {
            return unclear();
        }
        Map<TableColumn, Role> mdkp = new HashMap<>(Map.of(alone, Role.REVENUE));
        Map<TableColumn, Role> mukp = new HashMap<>(Map.of(alone, Role.WEIGHT));
        others.forEach(column -> mdkp.put(column, Role.WEIGHT));
        others.forEach(column -> mukp.put(column, Role.REVENUE));
        return table.refusal("the headings do not say whether " + alone.name() + " is the revenue or the weight; give "
                + table.option(mdkp) + " for the first, or " + table.option(mukp) + " for the second");
    }

    private InputException unclear() {
        return table.refusal("cannot tell the revenues from the weights among " + TableColumn.names(open) + "; give "
                + table.bothOrders());
    }

    /** How much a column looks like the revenue. A number of copies does least. */
    private static int rank(TableColumn column) {
        return switch (column.meaning()) {
            case QUANTITY -> -2 * SURE - 1;
            case MERIT -> 2 * SURE - 1;
            default -> 2 * leaning(column);
        };
    }

    private static int leaning(TableColumn column) {
        return column.meaning().leaning();
    }

    private static boolean all(List<TableColumn> columns, IntPredicate test) {
        return columns.stream().mapToInt(AmountRoles::leaning).allMatch(test);
    }
}
