package io.qgrid.format.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.format.Reading;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all readers of programs share, shown on LP files. */
class ProgramBuildingTest {
    @Test
    void scalesEachRowByItself() {
        GeneralProgram program = ProgramTexts.read(
                "max~0.5 x + y~st~0.1 x + 0.2 y <= 0.3~200 x + 100 y <= 300~0.25 x + 0.25 x <= 1~bin~x y~end");
        assertThat(program.data().constraints()).extracting(Constraint::scale).containsExactly(1, 0, 1);
        assertThat(ProgramTexts.optimum(program)).isEqualTo("1.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x~st~c: 0.1 x + 0.2 y <= 0.30000000000000004 | min 1 x + 0 y; c: 0.1 x + 0.2 y in ..0.3 | by at most 4e-17 (line 4: the row 'c')
            0.012345678901234567 x + 1e-45 y | min 0.012345678901 x + 0 y | by at most 2.4e-13 (the objective)
            12345.678901234567 x + y | min 12345.6789012346 x + 1 y | by at most 3.3e-11 (the objective)
            0.1000000000000001 x~st~c: 0.7000000000000002 y <= 1 | min 0.1 x + 0 y; c: 0.7 y in ..1 | in 2 places, by at most 2e-16 (line 4: the row 'c')
            x + y~bounds~y <= 0.9999999999999999 | min 1 x + 1 y | by at most 1e-16 (a bound of 'y')
            """)
    void roundsWhatDoesNotFitAndSaysSo(String lines, String model, String note) {
        Reading reading = ProgramTexts.reading("min~" + lines + "~bin~x y~end", null, null);
        assertThat(ProgramTexts.describe(ProgramTexts.first(reading))).isEqualTo(model);
        assertThat(reading.notes())
                .singleElement()
                .asString()
                .startsWith("rounded numbers")
                .endsWith(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x~st~c: x + 1e-13 y <= 1~bin~x y | line 4: the row 'c' would lose its coefficient 1e-13 of 'y'
            x~st~c: 2e15 x <= 1~bin~x | line 4: the row 'c' has numbers that add up to more than the limit
            2e15 x~bin~x | the objective has numbers that add up to more than the limit
            x~st~x - y <= 0~gen~x y | line 2: the variable 'x' is an integer with no upper bound
            x~st~x - y >= 1~y - x >= 1~gen~x y | line 2: the variable 'x' is an integer with no upper bound
            x~bounds~-inf <= x <= 3~gen~x | line 2: the variable 'x' is an integer with no lower bound
            x~bounds~x >= 1e16~gen~x | line 2: the variable 'x' has a bound beyond the limit
            """)
    void refusesWhatCannotBeMadeWholeAndBounded(String lines, String message) {
        assertThatThrownBy(() -> ProgramTexts.read("min~" + lines + "~end")).hasMessageStartingWith(message);
    }

    @Test
    void derivesMissingBoundsToAFixedPoint() {
        GeneralProgram program =
                ProgramTexts.read("max~x~st~x - 2 y <= 1~x <= 100~y - z <= 0~0.3 z <= 1~gen~x y z~end");
        assertThat(ProgramTexts.describe(program)).endsWith("x 0..7; y 0..3; z 0..3");
    }

    @Test
    void theNoiseOfFloatingPointCostsADerivedBoundNoValue() {
        GeneralProgram program = ProgramTexts.read("max~x~st~0.10000000000000001 x <= 98765.099999999991~gen~x~end");
        assertThat(ProgramTexts.describe(program)).isEqualTo("max 1 x; R1: 0.1 x in ..98765.1; x 0..987651");
    }

    @Test
    void derivedBoundsLoseNoSolution() {
        Random random = new Random(1);
        int feasible = 0;
        for (int round = 0; round < 150; round++) {
            StringBuilder rows = new StringBuilder(
                    "max~3 x - 2 y + [ 2 x * z ] / 2~st~x <= 3~x >= -4~y - x <= 0~y >= -4~z + x <= 3~");
            for (int row = 0; row < 2; row++) {
                rows.append((random.nextInt(9) - 4) + " x + " + (random.nextInt(9) - 4) + ".5 y + "
                        + (random.nextInt(9) - 4) + " z "
                        + List.of("<=", ">=", "=").get(random.nextInt(3)) + (random.nextInt(21) - 10) + "~");
            }
            String stated = ProgramTexts.optimum(
                    ProgramTexts.read(rows + "bounds~-4 <= x <= 3~-4 <= y <= 3~z <= 7~bin~w~gen~x y z~end"));
            assertThat(ProgramTexts.optimum(ProgramTexts.read(rows + "bounds~x free~y free~bin~w~gen~x y z~end")))
                    .as(rows.toString())
                    .isEqualTo(stated);
            feasible += stated.equals("infeasible") ? 0 : 1;
        }
        assertThat(feasible).isBetween(30, 140);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bounds~0.2 <= x <= 0.8", "bounds~x <= -1", "st~x <= -2"})
    void boundsThatLeaveNoValueMakeAnInfeasibleProgram(String lines) {
        assertThat(ProgramTexts.optimum(ProgramTexts.read("min~x~" + lines + "~gen~x~end")))
                .isEqualTo("infeasible");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cap_3 cap[1,2] cap(1) cap#3 cap7 cap_1_2 cap_(1,_2) cap[a,b] cap.04 cap | cap=10
            c1_17 c1_18 c2_1 c2[4] | c1=2 c2=2
            R114 c7 _C3 row2 c3f09ab 0012 r3lo | at-most-one=7
            budget flow_in_1 flow_out_1 cap_1_lhs | budget=1 flow_in=1 flow_out=1 cap=1
            a&b_1 'q'_2 größe_1 | a_b=1 _q_=1 größe=1
            """)
    void groupsRowsByNameWithoutTheIndex(String names, String groups) {
        String rows = Arrays.stream(names.split(" "))
                .map(name -> name + ": x + y <= 1~")
                .collect(Collectors.joining());
        assertThat(ProgramTexts.groups(ProgramTexts.read("min~x~st~" + rows + "bin~x y~end")))
                .isEqualTo(groups);
    }

    @ParameterizedTest
    @CsvSource({
        "x + y = 1, one-hot", "-2 x - 2 y = -2, one-hot", "x + y <= 1, at-most-one", "- x - y >= -1, at-most-one",
                "x + y >= 1, cover",
        "- x - y <= -1, cover", "2 x + 3 y <= 4, knapsack", "x + n <= 1, knapsack", "x + y = 2, other-equality",
                "x - y <= 0, other-inequality",
        "2 x + 3 y >= 2, other-inequality"
    })
    void groupsUnnamedRowsByShape(String row, String group) {
        assertThat(ProgramTexts.groups(ProgramTexts.read("min~x~st~" + row + "~bounds~n <= 5~bin~x y~gen~n~end")))
                .isEqualTo(group + "=1");
    }

    @Test
    void namesThatGiveTooManyGroupsSayNothing() {
        String rows = IntStream.range(0, 101)
                .mapToObj(k -> "town" + k + "x: x + y >= 1~")
                .collect(Collectors.joining());
        Reading reading = ProgramTexts.reading("min~x~st~" + rows + "bin~x y~end", null, null);
        assertThat(ProgramTexts.groups(ProgramTexts.first(reading))).isEqualTo("cover=101");
        assertThat(reading.notes()).singleElement().asString().startsWith("grouped the rows by shape");
    }
}
