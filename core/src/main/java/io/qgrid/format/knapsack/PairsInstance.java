package io.qgrid.format.knapsack;

import io.qgrid.format.knapsack.PairsLayout.NumberLine;
import io.qgrid.format.table.HeadingMeaning;
import io.qgrid.format.table.Role;
import io.qgrid.format.text.AmountParser;
import io.qgrid.format.text.ColumnReading;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One knapsack as {@code n capacity} and n lines {@code revenue weight}, in the ways that {@link PairsLayout} lists. */
public final class PairsInstance {
    private static final String AS_TABLE =
            "--columns revenue,weight or --columns weight,revenue, with --capacity and --format table";

    /** A word and the next on its line, whatever index, sign or "and" stands between them. */
    private static final Pattern TWO_WORDS =
            Pattern.compile("(?<!\\p{L})(\\p{L}++)(?=(?:[^\\p{L}\\n]|\\p{L}(?!\\p{L})|and\\b){1,20}+(\\p{L}++))");

    private final ReaderInput input;
    private final PairsLayout layout;

    private PairsInstance(ReaderInput input, PairsLayout layout) {
        this.input = input;
        this.layout = layout;
    }

    /** Lines of the right shape with a wrong count are claimed too, for a message that says so. */
    public static boolean recognises(ReaderInput input) {
        PairsLayout layout = PairsLayout.of(input.text());
        if (layout == null) {
            return false;
        }
        boolean oneLine = layout.head().size() == 2;
        if (layout.startsWithCount()) {
            // With ids, n n and n lines may be a list of edges. The lines of two items fit a stream as well.
            boolean edges = oneLine && layout.width() == 3 && layout.hasCountSecond();
            return !edges && !(layout.items() <= 2 && StreamShape.fits(input.text()));
        }
        boolean isTable = oneLine && !input.settings().capacities().isEmpty() && !layout.hasCountSecond();
        return layout.width() == 2 && layout.items() > 1 && !isTable && !StreamShape.fits(input.text());
    }

    public static void read(ReaderInput input, InstanceCollector collector) {
        PairsLayout layout = PairsLayout.of(input.text());
        if (layout == null) {
            throw new InputException(
                    "line 1",
                    "format pairs has 'n capacity' and then n lines 'revenue weight', and this file has other lines");
        }
        collector.reserve(layout.head().place(), layout.items(), 1);
        collector.add(new PairsInstance(input, layout).builder());
    }

    private KnapsackBuilder builder() {
        NumberLine head = layout.head();
        String stated = statedCapacity();
        List<Role> roles = roles();
        List<BigDecimal> revenues = column(roles.indexOf(Role.REVENUE));
        List<BigDecimal> weights = column(roles.indexOf(Role.WEIGHT));
        List<BigDecimal> capacities = InputException.at(
                head.place(),
                () -> input.capacitiesOr(stated == null ? null : List.of(AmountParser.withoutNoise(stated, input))));
        if (input.settings().format() == null && input.settings().items() == null) {
            refuseOtherReadings(stated, capacities, weights);
        }
        if (input.settings().columns().isEmpty() && commentedOrder().isEmpty()) {
            refuseUnlikelyOrder(revenues, weights, capacities);
        }
        NumberLine solution = layout.solution();
        if (solution != null) {
            input.note("ignored the solution in " + solution.place());
        }
        return InputException.at(
                head.place(),
                () -> capacities.size() == 1
                        ? KnapsackBuilder.mdkp(revenues, List.of(weights), capacities)
                        : KnapsackBuilder.mukp(revenues, weights, capacities));
    }

    private @Nullable String statedCapacity() {
        NumberLine head = layout.head();
        NumberLine capacity = layout.capacity();
        String first = head.words().get(0);
        Integer given = input.items();
        int items = layout.items();
        if (given != null && given != items) {
            throw new InputException(head.place(), "--items is " + given + ", but the file has " + items);
        }
        if (layout.startsWithCount()) {
            return capacity == null ? null : capacity.last();
        }
        boolean capacityFirst = capacity == null || layout.hasCountSecond();
        if (capacityFirst && given != null) {
            return first;
        }
        throw new InputException(
                head.place(),
                items + " items follow, so " + InputException.quote(first) + " is not their number"
                        + (capacityFirst ? "; if it is the capacity, give --items " + items : "")
                        + (head.size() == 2 && !layout.isLists()
                                ? "; if this line is an item too, give " + AS_TABLE
                                : "")
                        + "; if it should be their number, check the items against it");
    }

    /** A first line of two numbers may count the other lines by chance. */
    private void refuseOtherReadings(@Nullable String stated, List<BigDecimal> capacities, List<BigDecimal> weights) {
        NumberLine head = layout.head();
        if (stated == null || head.size() != 2 || layout.width() != 2 || layout.isLists()) {
            return;
        }
        BigDecimal own = AmountParser.withoutNoise(stated, input);
        boolean replaced = capacities.size() > 1 || capacities.get(0).compareTo(own) != 0;
        if (replaced || (input.text().contains(",") && tooHeavy(weights, capacities) > 0)) {
            throw new InputException(
                    head.place(),
                    "if this line is an item, give " + AS_TABLE + "; if it is 'n capacity', give --format pairs");
        }
    }

    /** An order is unlikely where it leaves nothing to choose, or items that fit nowhere, and the other order does not. */
    private void refuseUnlikelyOrder(List<BigDecimal> revenues, List<BigDecimal> weights, List<BigDecimal> capacities) {
        boolean heavy = 10 * tooHeavy(weights, capacities) > weights.size() && tooHeavy(revenues, capacities) == 0;
        if (heavy || (allFit(weights, capacities) && !allFit(revenues, capacities))) {
            throw new InputException(
                    layout.body().get(0).place(),
                    "read as 'revenue weight', "
                            + (heavy ? "some items would be heavier than the capacity" : "all items would fit together")
                            + "; give --columns weight,revenue if the weight comes first, or else --columns revenue,weight");
        }
    }

    private static boolean allFit(List<BigDecimal> weights, List<BigDecimal> capacities) {
        return weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add).compareTo(Collections.max(capacities)) <= 0;
    }

    /** From {@code --columns}, or else from a comment that names both, or else in the usual order. */
    private List<Role> roles() {
        List<String> words = input.columns();
        List<Role> roles = new ArrayList<>();
        String reason = "as --columns says";
        if (!words.isEmpty()) {
            words.forEach(word -> roles.add(Role.named(word)));
        } else if (layout.isLists()) {
            throw new InputException(
                    layout.body().get(0).place(),
                    "say in which order the two lists are: --columns revenue,weight or --columns weight,revenue");
        } else {
            List<Role> commented = commentedOrder();
            roles.addAll(commented.isEmpty() ? List.of(Role.REVENUE, Role.WEIGHT) : commented);
            reason = commented.isEmpty() ? "the usual order" : "as a comment says";
            input.note("took the pairs as '" + roles.get(0).label() + " "
                    + roles.get(1).label() + "' (--columns " + roles.get(1).label() + ","
                    + roles.get(0).label() + " turns them round)");
        }
        if (roles.size() == 2 && layout.width() == 3) {
            roles.add(0, Role.ITEM);
        }
        int ids = layout.width() - 2;
        if (roles.size() != layout.width()
                || !roles.subList(ids, roles.size()).containsAll(List.of(Role.REVENUE, Role.WEIGHT))) {
            throw new InputException(
                    layout.body().get(0).place(), "--columns is revenue,weight or weight,revenue here");
        }
        for (int c = 0; c < roles.size(); c++) {
            input.report(
                    c < ids
                            ? new ColumnReading(c + 1, "", Role.IGNORE.label(), "it numbers the rows")
                            : new ColumnReading(c + 1, "", roles.get(c).label(), reason));
        }
        return roles;
    }

    /** The two words must follow each other: "within a weight limit, maximise the value" gives no order. */
    private List<Role> commentedOrder() {
        String comments =
                input.text().lines().limit(layout.body().get(0).number()).collect(Collectors.joining("\n"));
        return TWO_WORDS
                .matcher(comments)
                .results()
                .map(pair -> List.of(HeadingMeaning.of(pair.group(1)), HeadingMeaning.of(pair.group(2))))
                .filter(pair -> pair.containsAll(List.of(HeadingMeaning.REVENUE, HeadingMeaning.WEIGHT)))
                .map(pair -> pair.get(0) == HeadingMeaning.REVENUE
                        ? List.of(Role.REVENUE, Role.WEIGHT)
                        : List.of(Role.WEIGHT, Role.REVENUE))
                .reduce((earlier, later) -> later)
                .orElse(List.of());
    }

    private static long tooHeavy(List<BigDecimal> weights, List<BigDecimal> capacities) {
        BigDecimal largest = Collections.max(capacities);
        return weights.stream().filter(weight -> weight.compareTo(largest) > 0).count();
    }

    private List<BigDecimal> column(int column) {
        return IntStream.range(0, layout.items())
                .mapToObj(item -> InputException.at(
                        layout.line(item, column).place(),
                        () -> AmountParser.withoutNoise(layout.word(item, column), input)))
                .toList();
    }
}
