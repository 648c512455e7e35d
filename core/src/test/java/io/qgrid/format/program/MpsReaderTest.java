package io.qgrid.format.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.program.Sense;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsReaderTest {
    private static final String START = "NAME~ROWS~ N o~ L c~COLUMNS~ m 'MARKER' 'INTORG'~ x o 1 c 2~ y c 1~";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            RHS~ r c 3 o 7 | min 1 x + 0 y + -7; c: 2 x + 1 y in ..3
            ` x o 1.5D0 c 1 $ again~* note~RHS~c 3` | min 2.5 x + 0 y; c: 3 x + 1 y in ..3
            RHS~RHS c 9~BOUNDS~ LO b x 1~ UP b y 4 | min 1 x + 0 y; c: 2 x + 1 y in ..9; x 1..4; y 0..4
            RHS~ r c 3 *why~ENDATA~IMPORTANCES~x 2 | min 1 x + 0 y; c: 2 x + 1 y in ..3
            BOUNDS~ FX x 2~ BV y | min 1 x + 0 y; c: 2 x + 1 y in ..0; x 2..2
            RANGES~ r c 6~BOUNDS~ MI b x~ UP b x 5~ BV b y 1 | min 1 x + 0 y; c: 2 x + 1 y in -6..0; x -3..5
            RANGES~ r c -6~BOUNDS~ FR b x | min 1 x + 0 y; c: 2 x + 1 y in -6..0; x -3..0
            RANGES~ r c 6~BOUNDS~ UP b x -1 | min 1 x + 0 y; c: 2 x + 1 y in -6..0; x -3..-1
            RHS~ r c 4~BOUNDS~ PL b y | min 1 x + 0 y; c: 2 x + 1 y in ..4; y 0..4
            ` m 'MARKER' 'INTEND'~ z o 1~BOUNDS~ LI b z -1~ UI b z 2` | min 1 x + 0 y + 1 z; c: 2 x + 1 y in ..0; z -1..2
            QUADOBJ~ x x 4~ y x 3 | min 1 x + 0 y + 2 x*x + 3 x*y; c: 2 x + 1 y in ..0
            QSECTION o~ x x 4~ x y 3 | min 1 x + 0 y + 2 x*x + 3 x*y; c: 2 x + 1 y in ..0
            QMATRIX~ x x 4~ x y 3~ y x 3 | min 1 x + 0 y + 2 x*x + 3 x*y; c: 2 x + 1 y in ..0
            """)
    void readsEachSection(String lines, String model) {
        assertThat(ProgramTexts.describe(ProgramTexts.read(START + lines + "~ENDATA")))
                .isEqualTo(model);
    }

    @ParameterizedTest
    @CsvSource({"L, 2, 3..5", "L, -2, 3..5", "G, 2, 5..7", "G, -2, 5..7", "E, 2, 5..7", "E, -2, 3..5", "E, 0, 5..5"})
    void aRangeDependsOnTheRowsType(String type, String range, String bounds) {
        String lines = START.replace(" L ", " " + type + " ") + "RHS~ r c 5~RANGES~ r c " + range + "~ENDATA";
        assertThat(ProgramTexts.describe(ProgramTexts.read(lines))).endsWith(" in " + bounds);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NAME~OBJSENSE MAX~",
                "NAME~OBJSENSE~    MAXIMIZE~",
                "OBJSENSE~ max~NAME a b~",
                "*SENSE:Maximize~NAME~"
            })
    void takesTheSenseThatTheFileStates(String start) {
        String lines = START.replace("NAME~", start) + "ENDATA";
        assertThat(ProgramTexts.read(lines).data().sense()).isEqualTo(Sense.MAX);
        assertThatThrownBy(() -> ProgramTexts.reading(lines, null, Sense.MIN))
                .hasMessageStartingWith("the sense min contradicts the file");
    }

    @Test
    void saysInOneLineWhatItAssumed() {
        String lines = START.replace(" L c", " N other~ L c") + "ENDATA";
        assertThat(ProgramTexts.reading(lines, null, null).notice(Path.of("a.mps")))
                .contains(
                        "a.mps: minimising, since the file states no sense (--sense or 'sense' sets it); took 'o' as the objective,"
                                + " and left out the other rows of type N, such as 'other'; took integers without bounds as binary ('x' and 1 more).");
        assertThat(ProgramTexts.describe(ProgramTexts.first(
                        ProgramTexts.reading(lines.replace("NAME", "OBJNAME other"), null, Sense.MAX))))
                .startsWith("max 0 x + 0 y;");
    }

    @Test
    void fixedColumnsMayHoldNamesWithSpaces() {
        GeneralProgram program = ProgramTexts.read("""
                NAME          SPACED
                ROWS
                 N  COST
                 G  ROW A
                COLUMNS
                    X ONE     COST               2.5   ROW A                3
                RHS
                              ROW A                1
                BOUNDS
                 UI           X ONE                4
                ENDATA
                """);
        assertThat(ProgramTexts.describe(program)).isEqualTo("min 2.5 X ONE; ROW A: 3 X ONE in 1..; X ONE 0..4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` m 'MARKER' 'INTEND'~ z o 1` | line 10: the variable 'z' is continuous
            ` z d 1` | line 9: the row 'd' is not declared in ROWS
            ` z o 1 c` | line 9: expected a variable, and one or two pairs
            ` z o one` | line 9: 'one' is not a number
            ROWS~ G c | line 10: the row 'c' is declared twice
            ROWS~ N p 2 1 0 0 | line 10: qgrid does not take several objectives (here 'p')
            RHS~ a c 1~ b c 1 | line 11: RHS has the two sets 'a' and 'b'
            RHS~ a c 1 c 2 | line 10: the row 'c' has two values in RHS
            BOUNDS~ UP b z 1 | line 10: the variable 'z' is not declared in COLUMNS
            BOUNDS~ XX b x 1 | line 10: expected one of the bound types
            BOUNDS~ SC b x 5 | line 10: qgrid does not take semi-continuous variables (here 'x')
            QCMATRIX c~ x y 1 | line 9: qgrid does not take quadratic rows (here 'c')
            QSECTION c~ x y 1 | line 9: qgrid does not take quadratic rows (here 'c')
            SOS~ S1 SOS s1 | line 10: qgrid does not take SOS constraints (here 'S1 SOS s1')
            INDICATORS~ IF c x 1 | line 10: qgrid does not take indicator constraints (here 'IF c x 1')
            LAZYCONS~ L d | line 10: qgrid does not take lazy constraints (here 'L d')
            BONDS | line 9: 'BONDS' is no known section
            ENDATA~QUADOBJ | line 10: 'QUADOBJ' is left over after ENDATA
            """)
    void refusesWithLineAndCause(String lines, String message) {
        assertThatThrownBy(() -> ProgramTexts.read(START + lines + "~ENDATA"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}
