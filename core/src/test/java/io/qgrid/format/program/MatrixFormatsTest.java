package io.qgrid.format.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.encoding.Encodings;
import io.qgrid.export.CooWriter;
import io.qgrid.format.Reading;
import io.qgrid.input.InputException;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import java.io.IOException;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The QUBO formats, and the layouts of bare numbers. */
class MatrixFormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `# maximize~# ObjectiveOffset 1.5~3 2~1 1 -1~1 2 3` | | qs | min -1 x1 + 0 x2 + 0 x3 + 6 x1*x2 + 1.5
            2 2~1 1 -1~1 2 3 | | biqmac | min -1 x1 + 0 x2 + 6 x1*x2
            3 2~1 2 5~3 2 -1 | maxcut | maxcut | max 5 x1 + 4 x2 + -1 x3 + -10 x1*x2 + 2 x2*x3
            c note~p qubo 0 3 1 2~0 0 2.5~c couplers~0 2 3~2 0 1 | | qbsolv | min 2.5 x0 + 0 x1 + 0 x2 + 4 x0*x2
            `# vartype=BINARY~# offset=-2~7 7 1~0 7 3` | | coo | min 0 x0 + 1 x7 + 3 x0*x7 + -2
            `# vartype=SPIN~0 0 1~0 1 3` | | coo | min -4 x0 + -6 x1 + 12 x0*x1 + 2
            0 1 3 | coo | coo | min 0 x0 + 0 x1 + 3 x0*x1
            my name~2~3 4~5~0~6~7 8~Comments~Density: 25 % | qkp | qkp | max 3 item1 + 4 item2 + 5 item1*item2; capacity: 7 item1 + 8 item2 in ..6
            """)
    void readsEachFormatsMeaning(String lines, String named, String format, String model) {
        Reading reading = ProgramTexts.reading(lines, named, null);
        assertThat(reading.format()).isEqualTo(format);
        assertThat(ProgramTexts.describe(ProgramTexts.first(reading))).isEqualTo(model);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1~2 1~3~4~5~6~7 8", "2 1~3 4 5 6 7 8", "1 2 1 3 4 5 6 7 8"})
    void givesEachJobToOneAgent(String lines) {
        assertThat(ProgramTexts.describe(ProgramTexts.first(ProgramTexts.reading(lines, "gap", Sense.MAX))))
                .isEqualTo(
                        "max 3 job1_agent1 + 4 job1_agent2; job1: 1 job1_agent1 + 1 job1_agent2 in 1..1; agent1: 5 job1_agent1 in ..7; agent2: 6 job1_agent2 in ..8");
    }

    @Test
    void readsAnAsymmetricQuadraticAssignment() {
        // In place it costs 1*5 + 2*6 + 3*7 + 4*8 = 70, and swapped 1*8 + 2*7 + 3*6 + 4*5 = 60.
        GeneralProgram program = ProgramTexts.first(ProgramTexts.reading("2 60~1 2~3 4~5 6~7 8", "qaplib", null));
        assertThat(ProgramTexts.optimum(program)).isEqualTo("60");
        assertThat(program.program().objective().value(Bits.parse("1001"))).isEqualTo(-70);
        assertThat(program.chosen(Bits.parse("0110"))).isEqualTo("{facility1_location2, facility2_location1}");
    }

    @Test
    void theSenseIsAssumedWithANoteOrGiven() {
        String qubo = "p qubo 0 1 1 0~0 0 1";
        assertThat(ProgramTexts.reading(qubo, null, null).notes())
                .singleElement()
                .asString()
                .startsWith("minimising");
        Reading given = ProgramTexts.reading(qubo, null, Sense.MAX);
        assertThat(given.notes()).isEmpty();
        assertThat(ProgramTexts.optimum(ProgramTexts.first(given))).isEqualTo("1");
    }

    @Test
    void aPairListedInBothDirectionsIsNoted() {
        assertThat(ProgramTexts.reading("2 2~1 2 1~2 1 1", "maxcut", null).notes())
                .singleElement()
                .asString()
                .endsWith("such as 1 and 2");
    }

    @Test
    void anExportedQuboKeepsEveryEnergy() throws IOException {
        GeneralProgram model = ProgramTexts.read("max~1.5 x + 2 y - [ 3 x * y ] / 2 + 7~st~2 x + 3 y <= 4~bin~x y~end");
        Qubo qubo = Encodings.BINARY.qubo(model.program(), Lambdas.of(new BigDecimal("2.25")));
        StringBuilder text = new StringBuilder();
        CooWriter.write(qubo, text);
        Objective read = ProgramTexts.read(text.toString()).program().objective();
        assertThat(read.linear()).hasSize(qubo.variables());
        for (long bits = 0; bits < 1L << qubo.variables(); bits++) {
            long[] state = {bits};
            assertThat(read.energy(read.value(state))).isEqualByComparingTo(qubo.energy(state));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 3~1 2 1~2 3 1~1 3 1 | | | line 1: the file is either a graph whose cut is to be maximised, or a QUBO without a diagonal; say which with --format maxcut or --format biqmac
            2 3~1 1 1~1 2 1 | | | line 3: the file ends after 2 of its 3 entries
            2 1~1 1 1~1 2 1 | | | line 3: '1 2 1' is left over
            2 1~0 1 1 | maxcut | | line 2: an index: '0' is not a whole number from 1 to 2
            2 1~1 2 | maxcut | | line 2: expected two indices and a number
            2000000 1~1 1 1 | | | line 1: the model is larger than the limit
            9000 9000000~1 1 1 | | | line 1: the model is larger than the limit
            p qubo 0 2 1 0~2 2 1 | | | line 2: an index: '2' is not a whole number from 0 to 1
            `# vartype=INTEGER~0 0 1` | | | line 1: unknown vartype 'INTEGER'
            2 1~1 2 1 | maxcut | MIN | the sense min contradicts the file, since a cut is maximised
            `# ObjectiveOffset 0~1 1~1 1 1` | | MAX | the sense max contradicts the file
            2 1 0~5 6~1 2~3 | | MIN | the sense min contradicts the file, since a knapsack's revenue is maximised
            1~1 1~3~4~5 | gap | | the file does not say whether to minimise or maximise; give --sense min or --sense max
            1~9999 9999~1 | gap | MIN | line 2: the model is larger than the limit
            99999~1 | qaplib | | line 1: the model is larger than the limit
            2 60~1 2~3 4~5 6~7 | qaplib | | line 5: the file ends after 3 of the 4 entries of the second matrix
            a~2~3 4~5~1~6~7 8 | qkp | | line 5: expected the 0 that stands before the capacity
            """)
    void refusesWithLineAndCause(String lines, String format, Sense sense, String message) {
        assertThatThrownBy(() -> ProgramTexts.reading(lines, format, sense))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}
