package io.qgrid.format.knapsack;

import io.qgrid.format.text.FileLimits;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The public benchmark formats that are bare streams of numbers. */
public final class NumberStreams {
    /** {@code problem NAME} above a line of plus signs. */
    private static final Pattern SAC94_HEADING =
            Pattern.compile("^\\h*+problem\\h++\\S++[\\h\\n]++\\+{3}", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private NumberStreams() {}

    /** A count, then that many {@link #single} instances. */
    public static void orlib(String text, InstanceCollector collector) {
        Words words = new Words(text);
        long count = words.count("instances");
        if (count > FileLimits.MAX_INSTANCES) {
            throw words.refusal(count + " instances are more than the limit of " + FileLimits.MAX_INSTANCES);
        }
        for (int read = 0; read < count; read++) {
            if (!words.hasNext()) {
                throw words.refusal(
                        "the file ends after " + read + " of its " + count + " instances; it may be cut off");
            }
            collector.add(orlibInstance(words, collector));
        }
        words.expectEnd();
    }

    /** {@code n m optimum}, n revenues, m rows of n weights, m capacities. An optimum of 0 means unknown. */
    public static void single(String text, InstanceCollector collector) {
        Words words = new Words(text);
        collector.add(orlibInstance(words, collector));
        words.expectEnd();
    }

    /** {@code m n}, m capacities, n pairs {@code weight revenue}. */
    public static void multiple(String text, InstanceCollector collector) {
        Words words = new Words(text);
        long knapsacks = words.count("knapsacks");
        long items = words.count("items");
        String header = words.place();
        collector.reserve(header, items, knapsacks);
        List<BigDecimal> capacities = words.numbers(knapsacks, "capacities", KnapsackBuilder::amount);
        List<BigDecimal> pairs = words.numbers(2 * items, "weights and revenues", KnapsackBuilder::amount);
        words.expectEnd();
        collector.add(InputException.at(
                header, () -> KnapsackBuilder.mukp(everyOther(pairs, 1), everyOther(pairs, 0), capacities)));
    }

    public static boolean hasSac94Heading(String text) {
        return SAC94_HEADING.matcher(text).find();
    }

    /** Prose, then instances under headings; or one instance alone. */
    public static void sac94(String text, InstanceCollector collector) {
        Matcher heading = SAC94_HEADING.matcher(text);
        if (!heading.find()) {
            Words words = new Words(text);
            collector.add(sac94Instance(words, collector));
            words.expectEnd();
            return;
        }
        // The prose holds an example that is no instance. Only its line breaks stay, for the line numbers.
        long proseLines =
                text.chars().limit(heading.start()).filter(c -> c == '\n').count();
        Words words = new Words("\n".repeat((int) proseLines) + text.substring(heading.start()));
        while (words.hasNext()) {
            String word = words.next("");
            if (word.equalsIgnoreCase("problem")) {
                String title = words.restOfLine().replaceFirst("(?i)\\.dat$", "");
                String name = InputException.at(words.place(), () -> KnapsackBuilder.name(title));
                if (!words.next("a line of plus signs").startsWith("+++")) {
                    throw words.refusal("expected a line of plus signs under the problem's name");
                }
                collector.add(sac94Instance(words, collector).named(name));
            } else if (!word.startsWith("+++")) {
                throw words.leftover(word);
            }
        }
    }

    private static KnapsackBuilder orlibInstance(Words words, InstanceCollector collector) {
        long items = words.count("items");
        long dimensions = words.count("dimensions");
        String header = words.place();
        collector.reserve(header, items, dimensions);
        BigDecimal optimum = words.next("the optimum", KnapsackBuilder::amount);
        List<BigDecimal> revenues = words.numbers(items, "revenues", KnapsackBuilder::amount);
        List<List<BigDecimal>> weights = rows(words, dimensions, items);
        List<BigDecimal> capacities = words.numbers(dimensions, "capacities", KnapsackBuilder::amount);
        return InputException.at(header, () -> KnapsackBuilder.mdkp(revenues, weights, capacities))
                .stating(optimum.signum() == 0 ? null : optimum);
    }

    /** {@code m n}, n revenues, m capacities, m rows of n weights, the optimum. */
    private static KnapsackBuilder sac94Instance(Words words, InstanceCollector collector) {
        long dimensions = words.count("dimensions");
        long items = words.count("items");
        String header = words.place();
        collector.reserve(header, items, dimensions);
        List<BigDecimal> revenues = words.numbers(items, "revenues", KnapsackBuilder::amount);
        List<BigDecimal> capacities = words.numbers(dimensions, "capacities", KnapsackBuilder::amount);
        List<List<BigDecimal>> weights = rows(words, dimensions, items);
        BigDecimal optimum = words.next("the optimum", KnapsackBuilder::amount);
        return InputException.at(header, () -> KnapsackBuilder.mdkp(revenues, weights, capacities))
                .stating(optimum.signum() == 0 ? null : optimum);
    }

    private static List<List<BigDecimal>> rows(Words words, long dimensions, long items) {
        return LongStream.rangeClosed(1, dimensions)
                .mapToObj(d -> words.numbers(items, "weights of dimension " + d, KnapsackBuilder::amount))
                .toList();
    }

    private static List<BigDecimal> everyOther(List<BigDecimal> pairs, int first) {
        return IntStream.range(0, pairs.size() / 2)
                .mapToObj(i -> pairs.get(2 * i + first))
                .toList();
    }
}
