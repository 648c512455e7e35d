package io.qgrid.format.knapsack;

import io.qgrid.format.table.Role;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds an instance in a stream of numbers to the way its lines are broken. The right count of numbers may still be in
 * another order. Where the format is named, line breaks mean nothing.
 */
final class StreamLines {
    /** Text is often wrapped at this many numbers or more. */
    private static final int USUAL_WRAP = 5;

    private final ReaderInput input;
    private final LineBreaks breaks;
    private final String format;

    StreamLines(ReaderInput input, String text, String format) {
        this.input = input;
        this.format = format;
        breaks = new LineBreaks(input.settings().format() == null ? text : "");
    }

    /**
     * The revenues, and then the weights of each dimension.
     *
     * @param numbers n revenues and m rows of n weights, as the stream has them
     * @param start the position of the first revenue
     * @param capacitiesFirst whether the m capacities stand before the weights, and not behind them
     */
    List<List<BigDecimal>> dimensions(
            String place, List<BigDecimal> numbers, int start, int m, boolean capacitiesFirst) {
        int n = numbers.size() / (m + 1);
        int weights = start + n + (capacitiesFirst ? m : 0);
        if (m > 1 && n != m && breaks.hasLines(start, 1, n) && breaks.hasLines(weights, n, m)) {
            input.note("took the weights item by item, since each line of them has one for each dimension");
            return Stream.concat(
                            Stream.of(numbers.subList(0, n)), columns(numbers.subList(n, numbers.size()), m).stream())
                    .toList();
        }
        // In a set of instances, a count that shares its line shows that the text is wrapped.
        boolean wrapped = (m + 1 >= USUAL_WRAP && n % (m + 1) == 0) || (start > 3 && !breaks.isAt(1));
        if (!capacitiesFirst
                && n > 1
                && n != m + 1
                && !wrapped
                && breaks.isAt(start - 3)
                && breaks.hasLines(start, n, m + 1)) {
            List<List<BigDecimal>> columns = new ArrayList<>(columns(numbers, m + 1));
            int revenue = revenueAmong(m + 1, place, "each line looks like one item", "all the revenues first");
            Collections.rotate(columns.subList(0, revenue + 1), 1);
            return columns;
        }
        int[] blocks = IntStream.rangeClosed(0, m + 1)
                .map(block -> block == (capacitiesFirst ? 1 : m + 1) ? m : n)
                .toArray();
        if (!(n > m && breaks.hasLines(start, n + 1, m))) {
            refuseContradiction(place, start, blocks, n, m);
        }
        return IntStream.rangeClosed(0, m)
                .mapToObj(row -> numbers.subList(row * n, (row + 1) * n))
                .toList();
    }

    /** The weights and then the revenues, from the pairs that follow m capacities. */
    List<List<BigDecimal>> pairs(String place, List<BigDecimal> numbers, int m) {
        int n = numbers.size() / 2;
        if (n > 2 && breaks.isAt(2) && breaks.hasLines(2 + m, 2, n)) {
            int revenue = revenueAmong(2, place, "the last two lines look like two lists of " + n, "pairs");
            return List.of(
                    numbers.subList((1 - revenue) * n, (2 - revenue) * n),
                    numbers.subList(revenue * n, (revenue + 1) * n));
        }
        if (m != 2 && m != 1 && breaks.hasLines(2, n, 2) && breaks.hasLines(2 + 2 * n, 1, m)) {
            throw contradiction(place);
        }
        refuseContradiction(place, 2, new int[] {m, 2 * n}, n, m);
        return columns(numbers, 2);
    }

    /** Which of some columns or lists holds the revenues. Only {@code --columns} can tell. */
    private int revenueAmong(int count, String place, String look, String layout) {
        List<String> words = input.columns();
        List<Integer> revenues = IntStream.range(0, words.size())
                .filter(k -> Role.named(words.get(k)) != Role.WEIGHT)
                .boxed()
                .toList();
        if (words.size() == count && revenues.size() == 1 && Role.named(words.get(revenues.get(0))) == Role.REVENUE) {
            return revenues.get(0);
        }
        String weights = count > 4 ? "weight,...,weight" : String.join(",", Collections.nCopies(count - 1, "weight"));
        List<String> orders = List.of("revenue," + weights, weights + ",revenue");
        int usual = format.equals("multiple") ? 1 : 0;
        throw new InputException(
                place,
                look + ", but format " + format + " has " + layout + "; if the lines are right, give their order with"
                        + " --columns " + orders.get(usual) + " or --columns " + orders.get(1 - usual) + "; if the file"
                        + " does have " + layout + ", name its format");
    }

    private void refuseContradiction(String place, int start, int[] blocks, int n, int m) {
        if (breaks.contradicts(start, blocks, Set.copyOf(List.of(n, m)))) {
            throw contradiction(place);
        }
    }

    private InputException contradiction(String place) {
        return new InputException(
                place,
                "the file has as many numbers as format " + format + ", but its lines show another order; put them in"
                        + " the order that docs/instances.md gives, or name the format if they are in it already");
    }

    private static List<List<BigDecimal>> columns(List<BigDecimal> numbers, int width) {
        return IntStream.range(0, width)
                .mapToObj(column -> IntStream.range(0, numbers.size() / width)
                        .mapToObj(row -> numbers.get(row * width + column))
                        .toList())
                .toList();
    }
}
