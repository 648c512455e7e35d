package io.qgrid.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.program.Bits;
import io.qgrid.testing.InstanceTexts;
import io.qgrid.testing.PublicFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceFilesTest {
    @ParameterizedTest
    @MethodSource("io.qgrid.testing.InstanceTexts#all")
    void recognisesEachFormatByContent(InstanceTexts.Example sample, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("misleading.yaml"), sample.text());
        assertThat(InstanceFiles.reading(file, null, null).format()).isEqualTo(sample.format());
        assertThat(InstanceTexts.numbers(InstanceFiles.read(file, null)))
                .isEqualTo(InstanceTexts.numbers(InstanceFiles.read(file, sample.format())))
                .isEqualTo(InstanceTexts.numbers(sample.instances()));
    }

    @Test
    void namesInstancesAfterTheirFileUnlessTheyHaveAName(@TempDir Path folder) throws IOException {
        String plain = "{\"variant\": \"mdkp\", \"revenues\": [3], \"weights\": [[2]], \"capacities\": [3]}\n";
        Path file = Files.writeString(folder.resolve("set.v2.json"), plain);
        assertThat(InstanceFiles.read(file, null)).extracting(Instance::name).containsExactly("set.v2");
        Files.writeString(file, plain + plain.replace("{", "{\"Name\": \"own\\nname\", \"optimum\": 2.5, "));
        List<Instance> both = InstanceFiles.read(file, null);
        assertThat(both).extracting(Instance::name).containsExactly("set.v2-1", "own name");
        assertThat(both).extracting(Instance::statedOptimum).containsExactly(null, new BigDecimal("2.5"));
        assertThatThrownBy(() -> InstanceFiles.read(file, "jsno")).hasMessageContaining("Did you mean 'json'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"profits": [5, 7], "sizes": [1, 2], "maxWeight": 6, "n": 2, "comment": "x"}             | mdkp [5 7] [1 2 6]
            {"values": [5, 7], "costs": [1, 0.30000000000000004], "budget": 6, "names": ["a", "b"]} | mdkp [5 7] [1 0.3 6]
            {"values": [5, 7], "weights": [1, 2], "capacities": [6, 3]}                             | mukp [5 5 7 7] [1 2 6 3]
            {"capacity": 6, "items": [{"id": 1, "weight": 1, "value": 5}, {"value": 7.125, "weight": 2, "id": 2}]} | mdkp [5 7.125] [1 2 6]
            """)
    void jsonTakesTheWordsThatTablesTake(String text, String numbers) {
        assertThat(InstanceTexts.numbers(InstanceTexts.read(text))).containsExactly(numbers);
    }

    @Test
    void aCommentMayGiveTheOrderOfPairs() {
        assertThat(InstanceTexts.numbers(InstanceTexts.read("# weight value\n3 9\n1 5\n2 7\n3 4")))
                .containsExactly("mdkp [5 7 4] [1 2 3 9]");
    }

    @Test
    void scalesDecimalsExactly() {
        Instance instance = InstanceTexts.read("2 1 0\n1.5 2\n0.1 0.2\n0.3").get(0);
        assertThat(((Knapsack) instance).data().rows().get(0).scaled()).containsExactly(1, 2, 3);
        assertThat(instance.program().isFeasible(Bits.parse("11"))).isTrue();
        assertThat(instance.program().objective().largestCoefficient()).isEqualByComparingTo("2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 1 0~5 6~1 -2~3                  | line 3: weights of dimension 1: -2 is negative
            2 1 0~5 6~1 2                     | line 3: the file ends after 0 of the 1 capacities
            2 1 0~5 6~1 2~3~~4 4              | line 6: '4' is left over
            2 1 0~5 6,5~1 2~3                 | line 2: revenues: '6,5' is not a number; write decimals with a point
            2 1 0~5 NaN~1 2~3                 | line 2: revenues: 'NaN' is not a number
            2 1 0~5 1e999999999~1 2~3         | line 2: revenues: '1e999999999' has more than 40 digits
            2 1 0~5 6~1 2e15~3                | line 3: weights of dimension 1: the numbers add up to more than the limit
            2 1 0~5 6~1e14 0.01~3             | line 1: dimension 1: the numbers add up to more than the limit of 10^15 once
            2 1 0~5 6~1 0.30000000000000004~3 | line 3: weights of dimension 1: 0.30000000000000004 has more decimal places
            2.5 1 0~5 6~1 2~3                 | line 1: the number of items: '2.5' is not a whole number
            2~2 1 0~5 6~1 2~3                 | line 5: the file ends after 1 of its 2 instances
            2~3~20~25~12 31~13 42             | line 6: the file ends after 4 of the 6 weights and revenues
            2~2 1 0~5 6~1 2                   | line 1: the file starts like format orlib, but its 8 numbers fit format multiple
            3 2~5 6 7~1 1 1 2 2 2~4 4 9       | line 1: the numbers fit more than one format; name the format: single or sac94
            9 9 9 9 9                         | line 1: the counts at the start do not account for the file's 5 numbers
            ~~hello world                     | line 3: no known format starts with 'hello'
            ~ ~                               | the file is empty
            x~problem A~+++~1 1~5~3~2~5 7     | line 8: '7' is left over
            a~n 2~c 3~z 1~time 0~1,1,1,0~---  | line 7: expected item 2 of 2
            a~n 1~c 3~z 1~time 0~1,1,1~---    | line 6: expected item 1 of 1
            a~n 1~c 3~z 1~time 0~1,1,1,0~2,1,1,0 | line 7: '2,1,1,0' is left over
            n = 2;~value = [1, 2];            | line 2: this looks like data for MiniZinc
            {"n": 3, "values": [1], "weights": [1], "capacity": 1} | line 1: the instance announces 3 items, but has 1
            {"values": [1],~"profits": [1]}   | line 2: revenues is given twice, here as 'profits'
            {"values": [1], "count": [2]}     | line 1: an item is a name in quotation marks
            {"values": [1], "quantities": [2]} | line 1: 'quantities' is not read from lists
            []                                | the file holds no instance
            {"variant": "mdkp",~"reveneus": [1]} | line 2: unknown key 'reveneus'. Did you mean 'revenues'?
            {"variant": "mdkp",~"Variant": "mukp"} | line 2: variant is given twice
            {"variant": "mdkp",~"revenues": [1, | line 2: the file ends in the middle of its JSON
            {"variant": "mdkp",~"revenues": [1 2]} | line 2: not valid JSON
            {"revenues": [1]}                 | line 1: the instance has no weights
            {"variant": "mdkp", "revenues": [1], "weights": [[1]]} | line 1: the instance has no capacities
            {"variant": "mdkp", "revenues": [1, null]} | line 1: revenues: 'null' is not a number
            {"variant": "mdkp", "revenues": [], "weights": [], "capacities": []} | line 1: an instance needs at least one item
            {"variant": "mdkp", "revenues": [1, 2], "capacities": [1, 1], "weights": [[1, 2],~[1]]} | line 2: row 2 of weights needs a number per item, which makes 2, but has 1
            {"variant": "mukp", "revenues": [1, 2, 3, 4], "weights": [1, 1], "capacities": [1, 1]} | line 1: there are 4 revenues for 2 weights
            """)
    void refusesWithLineAndCause(String lines, String message) {
        assertThatThrownBy(() -> InstanceTexts.read(lines.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aClaimPastALimitIsRefusedBeforeItCostsMemory() {
        Map<String, String> causes = Map.of(
                "1000000000 5 0\n1 2 3",
                "limit of 1000000 coefficients",
                "1000000000 5 0 1 2 3",
                "limit of 1000000 coefficients",
                "1000000000\n2 1 0\n1 2",
                "limit of 100000",
                "5\n1000000000\n1 2",
                "limit of 1000000 coefficients",
                "problem A\n+++\n5 1000000000\n1",
                "limit of 1000000 coefficients",
                "a\nn 1000000000\nc 5\n",
                "limit of 1000000 coefficients",
                "1000000 1 0\n1 2 3",
                "the file ends after 3 of the 1000000 revenues",
                "{\"weights\": " + "[".repeat(50_000),
                "nested too deeply",
                "[".repeat(50_000),
                "expected an instance");
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        causes.forEach((text, cause) -> {
            assertThatThrownBy(() -> InstanceTexts.read(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause);
            long before = thread.getCurrentThreadAllocatedBytes();
            assertThatThrownBy(() -> InstanceTexts.read(text)).isInstanceOf(InputException.class);
            assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                    .as(cause)
                    .isLessThan(2_000_000);
        });
    }

    @Test
    void aSmallFileCannotExpandWithoutLimit() {
        String ones = "[" + "1,".repeat(999) + "1]";
        String million = "{\"variant\": \"mukp\", \"revenues\": " + ones + ", \"weights\": " + ones
                + ", \"capacities\": " + ones + "}\n";
        assertThatThrownBy(() -> InstanceTexts.read(million.repeat(11)))
                .hasMessageStartingWith("line 11: the file holds more than the limit");
    }

    @ParameterizedTest
    @CsvSource({
        "orlib/mknap1.txt, 7, mknap1-7, mdkp, 50, 5, 16537",
        "orlib/mknap2.txt, 48, HP2, mdkp, 35, 4, 3186",
        "orlib/mknapcb1.txt, 30, mknapcb1-30, mdkp, 100, 5,",
        "orlib/mknapcb7.txt, 30, mknapcb7-30, mdkp, 100, 30,",
        "single/weing1.dat, 1, weing1, mdkp, 28, 2, 141278",
        "single/gk01.dat, 1, gk01, mdkp, 100, 15, 3766",
        "single/gk11.dat, 1, gk11, mdkp, 2500, 100,",
        "multiple/random10_100_1_1000_1_1.txt, 1, random10_100_1_1000_1_1, mukp, 100, 10,",
        "multiple/random30_60_1_1000_1_1.txt, 1, random30_60_1_1000_1_1, mukp, 60, 30,"
    })
    void readsThePublicFilesUnedited(
            String file, int count, String name, String variant, int items, int capacities, BigDecimal optimum) {
        List<Instance> instances = PublicFiles.read(file);
        assertThat(instances)
                .hasSize(count)
                .last()
                .extracting(
                        Instance::name,
                        Instance::variant,
                        Instance::items,
                        Instance::constraints,
                        Instance::statedOptimum)
                .containsExactly(name, variant, items, capacities, optimum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"orlib/mkcbres_table1.txt", "multiple/optima.csv"})
    void aTableOfResultsIsNoInstance(String file) {
        Path path = PublicFiles.path(file);
        assertThatThrownBy(() -> InstanceFiles.read(path, null)).hasMessageContaining("line 1: no known format");
    }
}
