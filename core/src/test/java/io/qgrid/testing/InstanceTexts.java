package io.qgrid.testing;

import io.qgrid.format.InstanceFiles;
import io.qgrid.format.Reading;
import io.qgrid.format.text.ReaderSettings;
import io.qgrid.input.Decimals;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.program.Sense;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The same few instances in every format that can hold them. */
public final class InstanceTexts {
    public static final Instance MDKP = Mdkp.of(
            "x", new long[] {31, 42, 53, 64}, new long[][] {{12, 13, 14, 15}, {26, 27, 28, 29}}, new long[] {30, 60});
    public static final Instance KNAPSACK =
            Mdkp.of("x", new long[] {31, 42, 53}, new long[][] {{12, 13, 14}}, new long[] {30});
    public static final Instance MUKP = Mukp.of(
            "x", new long[][] {{31, 31}, {42, 42}, {53, 53}, {64, 64}}, new long[] {12, 13, 14, 15}, new long[] {20, 25
            });

    private static final String SINGLE = "4 2 117\n31 42 53 64\n12 13 14 15\n26 27 28 29\n30 60\n";
    private static final String SAC94 = "2 4\n31 42 53 64\n30 60\n12 13 14 15\n26 27 28 29\n\n117\n";

    public record Example(String format, String text, List<Instance> instances) {
        @Override
        public String toString() {
            return format;
        }
    }

    private InstanceTexts() {}

    public static List<Example> all() {
        return List.of(
                new Example("json", """
                        {"variant": "mdkp", "revenues": [31, 42, 53, 64],
                         "weights": [[12, 13, 14, 15],
                                     [26, 27, 28, 29]],
                         "capacities": [30, 60]}
                        """, List.of(MDKP)),
                new Example("json", """
                        [{"variant": "mukp", "revenues": [31, 42, 53, 64], "weights": [12, 13, 14, 15], "capacities": [20, 25]},
                         {"variant": "mukp", "revenues": [[31, 31], [42, 42], [53, 53], [64, 64]], "weights": [12, 13, 14, 15], "capacities": [20, 25]},
                         {"variant": "mdkp", "revenues": [31, 42, 53], "weights": [12, 13, 14], "capacities": [30]}]
                        """, List.of(MUKP, MUKP, KNAPSACK)),
                new Example(
                        "table",
                        "item,revenue,mass,size\na,31,12,26\nb,42,13,27\nc,53,14,28\nd,64,15,29\ncapacity,,30,60\n",
                        List.of(MDKP)),
                new Example(
                        "table",
                        "item;weight;left;right\na;12;31;31\nb;13;42;42\nc;14;53;53\nd;15;64;64\ncapacity;;20;25\n",
                        List.of(MUKP)),
                new Example("single", SINGLE, List.of(MDKP)),
                new Example(
                        "orlib",
                        "3\n" + SINGLE + "3 1 0\n31 42 53\n12 13 14\n30\n" + SINGLE,
                        List.of(MDKP, KNAPSACK, MDKP)),
                new Example("sac94", SAC94, List.of(MDKP)),
                new Example(
                        "sac94",
                        "An example: one one // no instance\n++++\nproblem FIRST.DAT\n\n++++\n" + SAC94,
                        List.of(MDKP)),
                new Example("multiple", "2\n4\n20\n25\n12\t31\n13\t42\n14\t53\n15\t64\n", List.of(MUKP)),
                new Example(
                        "pisinger",
                        "first\nn 3\nc 30\nz 95\ntime 0.00\n1,31,12,0\n2,42,13,1\n3,53,14,1\n-----\n",
                        List.of(KNAPSACK)));
    }

    public static List<Instance> read(String text) {
        return InstanceFiles.parse(text, "file", null);
    }

    /** Lines are separated by ~. */
    public static Reading reading(String lines, String options) {
        return InstanceFiles.reading(lines.replace('~', '\n'), "file", settings(options));
    }

    /** Options as on the command line. */
    public static ReaderSettings settings(String options) {
        Map<String, String> given = new HashMap<>();
        Pattern.compile("--(\\w+) (\\S+)")
                .matcher(options)
                .results()
                .forEach(option -> given.put(option.group(1), option.group(2)));
        return new ReaderSettings(
                given.get("format"),
                given.containsKey("sense") ? Sense.named(given.get("sense")) : null,
                ReaderSettings.entries(given.get("capacity")),
                ReaderSettings.entries(given.get("columns")),
                given.get("sheet"),
                given.containsKey("items") ? Integer.valueOf(given.get("items")) : null);
    }

    /** The variant and the numbers in the user's units, without any names. */
    public static String numbers(Instance knapsack) {
        Knapsack instance = (Knapsack) knapsack;
        return instance.variant()
                + Stream.concat(Stream.of(instance.data().revenues()), instance.data().rows().stream())
                        .map(amounts -> Arrays.stream(amounts.scaled())
                                .mapToObj(amount -> Decimals.print(amounts.unscale(amount)))
                                .collect(Collectors.joining(" ", " [", "]")))
                        .collect(Collectors.joining());
    }

    public static List<String> numbers(List<Instance> instances) {
        return instances.stream().map(InstanceTexts::numbers).toList();
    }
}
