package io.qgrid.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.format.text.ReaderSettings;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import io.qgrid.testing.InstanceTexts;
import io.qgrid.testing.InstanceTexts.Example;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file gives the right instances or a clear refusal. Any other exception fails these tests. */
class MutatedFilesTest {
    private static final String SAMPLES = "io.qgrid.testing.InstanceTexts#all";
    private static final Pattern NUMBER = Pattern.compile("(?<![\\d.])\\d+(?![\\d.])");
    private static final List<String> NOISE = List.of(
            ",",
            ";",
            "\t",
            "\n",
            " ",
            "\"",
            "[",
            "]",
            "{",
            "}",
            ":",
            "-",
            ".",
            "#",
            "//",
            "+++",
            "\\",
            "e",
            "0",
            "7",
            "999999999999999999999",
            "1e-400",
            "null",
            "capacity",
            "item",
            "problem",
            "n ",
            "\u00a0",
            "\u0663",
            "\ud83d\ude00");

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void aFileCutOffBetweenWordsIsRefusedOrComplete(Example sample) {
        String text = sample.text();
        for (int end = 0; end < text.length(); end++) {
            if (!Character.isDigit(text.charAt(end))) {
                assertRefusedOrUnchanged(sample, text.substring(0, end));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void aNumberLostDoubledOrMadeNegativeIsNeverMisread(Example sample) {
        String text = sample.text();
        for (MatchResult number : NUMBER.matcher(text).results().toList()) {
            String n = number.group();
            for (String changed : List.of("", n + " " + n, n + ";" + n + ";" + n, "-1" + n, n + "x", "Infinity")) {
                assertRefusedOrUnchanged(
                        sample, text.substring(0, number.start()) + changed + text.substring(number.end()));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void letterCaseBlankLinesAndPaddingChangeNothing(Example sample) {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            String text = sample.text()
                    .lines()
                    .map(line -> random.nextBoolean() ? line : line.toUpperCase(Locale.ROOT))
                    .map(line -> " \n".repeat(random.nextInt(3))
                            + " ".repeat(random.nextInt(3))
                            + line
                            + " ".repeat(random.nextInt(3)))
                    .collect(Collectors.joining("\n"));
            assertThat(InstanceTexts.numbers(InstanceTexts.read(text)))
                    .as(text)
                    .isEqualTo(InstanceTexts.numbers(sample.instances()));
        }
    }

    @Test
    void lineBreaksMeanNothingInAStreamOfNumbers() {
        for (Example sample : InstanceTexts.all()) {
            if (List.of("orlib", "single", "multiple").contains(sample.format())) {
                List<String> numbers = NUMBER.matcher(sample.text())
                        .results()
                        .map(MatchResult::group)
                        .toList();
                for (int width : new int[] {1, 2, 4, 7, 1000}) {
                    String text = IntStream.range(0, numbers.size())
                            .mapToObj(k -> numbers.get(k) + ((k + 1) % width == 0 ? "\n" : " "))
                            .collect(Collectors.joining());
                    assertThat(InstanceTexts.numbers(InstanceTexts.read(text)))
                            .as(text)
                            .isEqualTo(InstanceTexts.numbers(sample.instances()));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void randomEditsGiveInstancesOrARefusalInAnyFormat(Example sample) {
        Random random = new Random(2);
        int refused = 0;
        int rounds = 500;
        for (int round = 0; round < rounds; round++) {
            StringBuilder edited = new StringBuilder(sample.text());
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(edited.length());
                edited.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextInt(4) == 0 ? "" : NOISE.get(random.nextInt(NOISE.size())));
            }
            String text = edited.toString();
            String forced = InstanceFiles.FORMATS.get(random.nextInt(InstanceFiles.FORMATS.size()));
            attempt(
                    text,
                    () -> InstanceFiles.reading(text, "file", ReaderSettings.of(forced, Sense.MAX))
                            .instances());
            refused += attempt(text, () -> InstanceTexts.read(text)).isEmpty() ? 1 : 0;
        }
        assertThat(refused).isBetween(rounds / 2, rounds - 1);
    }

    private static void assertRefusedOrUnchanged(Example sample, String text) {
        attempt(text, () -> InstanceTexts.read(text))
                .ifPresent(read -> assertThat(InstanceTexts.numbers(read))
                        .as(text)
                        .isEqualTo(InstanceTexts.numbers(sample.instances())));
    }

    private static Optional<List<Instance>> attempt(String text, Supplier<List<Instance>> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InputException e) {
            assertThat(e.getMessage())
                    .as(text)
                    .matches("(?s)line \\d+[:,] .{10,400}|the file is empty|.* add up to more than the limit.*")
                    .doesNotContain("Exception", "jackson", "Source:");
            return Optional.empty();
        }
    }
}
