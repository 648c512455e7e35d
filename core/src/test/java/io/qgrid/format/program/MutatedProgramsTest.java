package io.qgrid.format.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.format.Reading;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file gives a program or a clear refusal. Any other exception fails these tests. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutatedProgramsTest {
    private static final Map<String, String> SAMPLES = Map.of(
            "lp",
                    "\\* a *\\~Maximize~ obj: 3 x[0] + 2.5 y + [ 4 x[0] * y - y ^ 2 ] / 2 + 1~Subject To~ cap_1: 2 x[0] + y + n <= 9~ r: -1 <= y - n <= 4~Bounds~ -2 <= y <= 3~Binary~ x[0]~General~ y n~End~",
            "mps",
                    "NAME a~OBJSENSE~ MAX~ROWS~ N o~ L c~ E d~COLUMNS~ m 'MARKER' 'INTORG'~ x o 1 c 2~ y c 1.5 d 1~ m 'MARKER' 'INTEND'~RHS~ r c 7 o 2~RANGES~ r d 3~BOUNDS~ UP b x 4~ MI b y~QUADOBJ~ x y 3~ENDATA~",
            "coo", "# vartype=BINARY~# offset=2~# decisions=2~0 0 1~0 1 -3~0 2 2~1 1 0~2 2 4~",
            "qs", "# ObjectiveOffset 4~3 3~1 1 -1~1 2 2.5~3 3 7~",
            "qbsolv", "c a~p qubo 0 3 2 1~0 0 1~2 2 -4~0 1 3~",
            "biqmac", "3 3~1 1 -1~1 2 2~3 3 7~",
            "maxcut", "3 3~1 2 1~2 3 -1~1 3 2~",
            "gap", "2~2 2~1 2~3 4~5 6~7 8~9 9~1 1~2~3~4~",
            "qaplib", "2 60~1 2~3 4~5 6~7 8~",
            "qkp", "a~3~1 2 3~4 5~6~0~7~3 4 5~");

    private static final List<String> NOISE = List.of(
            "",
            "",
            " ",
            "\n",
            "0",
            "7",
            "-",
            "+",
            ".",
            ",",
            ":",
            "[",
            "]",
            "(",
            "*",
            "^",
            "/",
            "\\",
            "\\*",
            "#",
            "$",
            "<=",
            ">=",
            "=",
            "e",
            "x",
            " inf ",
            " free",
            "1e-400",
            "1e30",
            "0.30000000000000004",
            "999999999999999",
            "99999999999999999999",
            "\nEnd\n",
            "\nBOUNDS\n",
            "\u00a0",
            "\u0663",
            "\ud83d\ude00");

    static Stream<String> formats() {
        return SAMPLES.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aCutOffFileIsNeverReadAsASmallerModel(String format) {
        String text = SAMPLES.get(format);
        Optional<String> whole = attempt(text, format);
        assertThat(whole).isPresent();
        for (int end = 0; end < text.length(); end++) {
            assertThat(attempt(text.substring(0, end), format))
                    .as(text.substring(0, end))
                    .isIn(whole, Optional.empty());
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void blankLinesTabsAndPaddingChangeNothing(String format) {
        String text = SAMPLES.get(format);
        assertThat(attempt("~" + text.replace(" ", "\t ").replace("~", " ~\t~"), format))
                .isEqualTo(attempt(text, format));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void randomEditsGiveAProgramOrARefusal(String format) {
        Random random = new Random(3);
        int rounds = 400;
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            StringBuilder edited = new StringBuilder(SAMPLES.get(format));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(edited.length());
                edited.replace(at, at + random.nextInt(3), NOISE.get(random.nextInt(NOISE.size())));
            }
            attempt(edited.toString(), null);
            refused += attempt(edited.toString(), format).isEmpty() ? 1 : 0;
        }
        assertThat(refused).isBetween(rounds / 3, rounds - 1);
    }

    private static Optional<String> attempt(String lines, String format) {
        try {
            Reading reading = ProgramTexts.reading(lines, format, "gap".equals(format) ? Sense.MAX : null);
            return Optional.of(reading.instances().stream().map(Instance::id).collect(Collectors.joining(" ")));
        } catch (InputException e) {
            assertThat(e.getMessage())
                    .as(lines)
                    .matches(
                            "line \\d+[:,] .{10,400}|the file is empty|.* add up to more than the limit.*|the model has no variable .*")
                    .doesNotContain("Exception", " null");
            return Optional.empty();
        }
    }
}
