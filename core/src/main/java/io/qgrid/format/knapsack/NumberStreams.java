package io.qgrid.format.knapsack;

import io.qgrid.format.text.AmountParser;
import io.qgrid.format.text.FileLimits;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The public benchmark formats that are bare streams of numbers. */
public final class NumberStreams {
    /** {@code problem NAME} above a line of plus signs. */
    private static final Pattern SAC94_HEADING =
            Pattern.compile("^\\h*+problem\\h++\\S++[\\h\\n]++\\+{3}", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private NumberStreams() {}

    /** A count, then that many {@link #single} instances. */
    public static void orlib(ReaderInput input, InstanceCollector collector) {
        StreamLines lines = new StreamLines(input, input.text(), "orlib");
        Words words = new Words(input.text());
        long count = words.count("instances");
        if (count > FileLimits.MAX_INSTANCES) {
            throw words.refusal(count + " instances are more than the limit of " + FileLimits.MAX_INSTANCES);
        }
        for (int read = 0; read < count; read++) {
            if (!words.hasNext()) {
                throw words.refusal("the file ends after " + read + " of its " + count + " instances");
            }
            collector.add(orlibInstance(words, lines, collector));
        }
        words.expectEnd();
    }

    /** {@code n m optimum}, n revenues, m rows of n weights, m capacities. An optimum of 0 means unknown. */
    public static void single(ReaderInput input, InstanceCollector collector) {
        StreamLines lines = new StreamLines(input, input.text(), "single");
        Words words = new Words(input.text());
        collector.add(orlibInstance(words, lines, collector));
        words.expectEnd();
    }

    /** {@code m n}, m capacities, n pairs {@code weight revenue}. */
    public static void multiple(ReaderInput input, InstanceCollector collector) {
        StreamLines lines = new StreamLines(input, input.text(), "multiple");
        Words words = new Words(input.text());
        long knapsacks = words.count("knapsacks");
        long items = words.count("items");
        String header = words.place();
        collector.reserve(header, items, knapsacks);
        List<BigDecimal> capacities = words.numbers(knapsacks, "capacities", AmountParser::parse);
        List<BigDecimal> pairs = words.numbers(2 * items, "weights and revenues", AmountParser::parse);
        words.expectEnd();
        List<List<BigDecimal>> lists = lines.pairs(header, pairs, capacities.size());
        collector.add(InputException.at(header, () -> KnapsackBuilder.mukp(lists.get(1), lists.get(0), capacities)));
    }

    public static boolean hasSac94Heading(String text) {
        return SAC94_HEADING.matcher(text).find();
    }

    /** Prose, then instances under headings; or one instance alone. */
    public static void sac94(ReaderInput input, InstanceCollector collector) {
        String text = input.text();
        Matcher heading = SAC94_HEADING.matcher(text);
        if (!heading.find()) {
            Words words = new Words(text);
            collector.add(sac94Instance(words, new StreamLines(input, text, "sac94"), collector));
            words.expectEnd();
            return;
        }
        // The prose holds an example that is no instance. Only its line breaks stay, for the line numbers.
        long proseLines =
                text.chars().limit(heading.start()).filter(c -> c == '\n').count();
        Words words = new Words("\n".repeat((int) proseLines) + text.substring(heading.start()));
        // The headings name the format, so the lines have no say.
        StreamLines lines = new StreamLines(input, "", "sac94");
        while (words.hasNext()) {
            String word = words.next("");
            if (word.equalsIgnoreCase("problem")) {
                String title = words.restOfLine().replaceFirst("(?i)\\.dat$", "");
                String name = InputException.at(words.place(), () -> Names.oneLine(title));
                if (!words.next("a line of plus signs").startsWith("+++")) {
                    throw words.refusal("expected a line of plus signs under the problem's name");
                }
                collector.add(sac94Instance(words, lines, collector).named(name));
            } else if (!word.startsWith("+++")) {
                throw words.leftover(word);
            }
        }
    }

    private static KnapsackBuilder orlibInstance(Words words, StreamLines lines, InstanceCollector collector) {
        long items = words.count("items");
        long dimensions = words.count("dimensions");
        String header = words.place();
        collector.reserve(header, items, dimensions);
        BigDecimal optimum = words.next("the optimum", AmountParser::parse);
        int start = words.position();
        List<BigDecimal> numbers = words.numbers(items, "revenues", AmountParser::parse);
        addWeights(words, dimensions, items, numbers);
        List<BigDecimal> capacities = words.numbers(dimensions, "capacities", AmountParser::parse);
        return mdkp(header, lines.dimensions(header, numbers, start, capacities.size(), false), capacities, optimum);
    }

    /** {@code m n}, n revenues, m capacities, m rows of n weights, the optimum. */
    private static KnapsackBuilder sac94Instance(Words words, StreamLines lines, InstanceCollector collector) {
        long dimensions = words.count("dimensions");
        long items = words.count("items");
        String header = words.place();
        collector.reserve(header, items, dimensions);
        int start = words.position();
        List<BigDecimal> numbers = words.numbers(items, "revenues", AmountParser::parse);
        List<BigDecimal> capacities = words.numbers(dimensions, "capacities", AmountParser::parse);
        addWeights(words, dimensions, items, numbers);
        BigDecimal optimum = words.next("the optimum", AmountParser::parse);
        return mdkp(header, lines.dimensions(header, numbers, start, capacities.size(), true), capacities, optimum);
    }

    private static void addWeights(Words words, long dimensions, long items, List<BigDecimal> numbers) {
        for (long d = 1; d <= dimensions; d++) {
            numbers.addAll(words.numbers(items, "weights of dimension " + d, AmountParser::parse));
        }
    }

    /** {@code rows} are the revenues, and then the weights of each dimension. */
    private static KnapsackBuilder mdkp(
            String place, List<List<BigDecimal>> rows, List<BigDecimal> capacities, BigDecimal optimum) {
        return InputException.at(
                        place, () -> KnapsackBuilder.mdkp(rows.get(0), rows.subList(1, rows.size()), capacities))
                .stating(optimum.signum() == 0 ? null : optimum);
    }
}
