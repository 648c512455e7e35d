package io.qgrid.format.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Maximize~obj: 3 x + 2y~Subject To~c: x + y <= 1~Binary~x y~End | max 3 x + 2 y; c: 1 x + 1 y in ..1
            MIN~y - x + 4~s.t.~c:~2~x~+~y~>=~1~BIN~x~y~END | min 1 y + -1 x + 4; c: 1 y + 2 x in 1..
            \\* a~b *\\~\\ note~Maximise \\ why~x \\* c *\\~st~\\* open~x =< 1~bin~x~end | max 1 x; R1: 1 x in ..1
            max~1e1x+2.5e-1 e1+.5y- -x~st~a-b:x+y+x>1 c2 : y<2~bin~x y e1~end | max 11 x + 0.25 e1 + 0.5 y; a-b: 2 x + 1 y in 1..; c2: 1 y in ..2
            min~x#1 + x_1.0 + x(1,-2)~st~bin~x#1 x_1.0 x(1,-2)~end | min 1 x#1 + 1 x_1.0 + 1 x(1,-2)
            min~[ -2 x[0,0] ^2 + 8 x[0,0] * x[0,1]]/2~bin~x[0,0] x[0,1]~end | min 0 x[0,0] + 0 x[0,1] + -1 x[0,0]*x[0,0] + 4 x[0,0]*x[0,1]
            min~obj: x - [ x*y + y * x + 3 y^2 ] / 2 + 1~bin~x y~end | min 1 x + 0 y + -1 x*y + -1.5 y*y + 1
            min~[ 3 x * y ]~bin~x y~end | min 0 x + 0 y + 3 x*y
            min~obj:~st~c: x >= 0~empty: <= 0~bounds~0 <= x <= 1~General~x~end | min 0 x; c: 1 x in 0..; empty:  in ..0
            min~x~st~r: -2 <= x - y + 1 <= 3~s: 4 >= x >= 1~t: 1 <= y~bin~x y~end | min 1 x + 0 y; r: 1 x + -1 y in -3..2; s: 1 x in 1..4; t: 1 y in 1..
            min~x + y + z~bounds~-2.5 <= x <= 3.5~7 >= y~y >= 2~z = 4~gen~x y z~end | min 1 x + 1 y + 1 z; x -2..3; y 2..7; z 4..4
            min~x + y~bounds~x = 1~y free~binaries~x y~semi~sos~end | min 1 x + 1 y; x 1..1
            min~x~st~a: x <= 5~b: x >= -3~c: x <= 1e30~bounds~-Infinity <= x <= +inf~integers~x~end | min 1 x; a: 1 x in ..5; b: 1 x in -3..; x -3..5
            min~ bin + 2 end + max~st~ st: bin +~ end >= 1~binary~ bin~ end~ max~end | min 1 bin + 2 end + 1 max; st: 1 bin + 1 end in 1..
            min~x + 5 Constant + [ 4 k * x ] / 2~st~c: x + 2 k <= 4~bounds~Constant = 1~k = 1.5~bin~x~end | min 4 x + 5; c: 1 x in ..1
            min~x~st~c: x + y + Rgc = 2~d: x - y - Rgd = -1~bounds~0 <= Rgc <= 1~Rgd <= 1~bin~x y~end | min 1 x + 0 y; c: 1 x + 1 y in 1..2; d: 1 x + -1 y in -1..0
            """)
    void readsEachSpelling(String lines, String model) {
        assertThat(ProgramTexts.describe(ProgramTexts.read(lines))).isEqualTo(model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            min~x~+ y~bin~x~end | line 3: the variable 'y' is continuous
            min~x~st~c: x + s = 1~bounds~s <= 1~bin~x~end | line 4: the variable 's' is continuous
            min~x~gen~x~end | line 2: the variable 'x' is an integer with no upper bound
            min~x~st~q: x + [ x * y ] <= 1~end | line 4: qgrid does not take quadratic rows (here 'q')
            min~x~st~i: b = 1 -> x <= 0~end | line 4: qgrid does not take indicator constraints (here 'i')
            min~x~SOS~s1: S1 :: x:1 y:2~end | line 4: qgrid does not take SOS constraints (here 's1:')
            min~x~Semi-Continuous~x~end | line 4: qgrid does not take semi-continuous variables (here 'x')
            min~x~Lazy Constraints~l: x <= 1~end | line 4: qgrid does not take lazy constraints (here 'l:')
            min~x~General Constraints~g: r = MAX ( x , y )~end | line 4: qgrid does not take general constraints (here 'g:')
            Minimize multi-objectives~a: Priority=2~x~end | line 2: qgrid does not take several objectives (here 'a:')
            min~x~max~y~end | line 3: qgrid does not take several objectives
            min~a: x~b: y~end | line 3: 'b:' follows the objective
            min~x~st~x <= 2 y~+ z <= 1~end | line 4: expected the row to end with one number on its right-hand side, but found 'y'
            min~x~st~x <= y~end | line 4: expected a number, but found 'y'
            min~x y~end | line 2: expected +, - or a section
            min~1,5 x~end | line 2: '1,5' is not a number; write decimals with a point
            min~1e999999999 x~end | line 2: '1e999999999' has more than 400 digits
            min~x * y~end | line 2: products and squares stand in brackets
            min~[ x ^ 3 ] / 2~end | line 2: the power must be 2
            min~[ x ^ 2 ] / 4~end | line 2: the divisor must be 2
            min~x~st~r: 1 <= x >= 0~end | line 4: a range has <= on both sides
            min~x~st~r: 3 <= x <= 2~bin~x~end | line 4: the row 'r' has a lower bound above
            min~x~bin~x | line 4: the file ends where End should follow
            min~x~bin~x~end~min | line 6: 'min' is left over after End
            """)
    void refusesWithLineAndCause(String lines, String message) {
        assertThatThrownBy(() -> ProgramTexts.read(lines))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aMisspeltHeadingIsNoted() {
        assertThat(ProgramTexts.reading("min~x + y~bin~x~Genrals~y~end", null, null)
                        .notes())
                .singleElement()
                .asString()
                .startsWith("took 'Genrals' in line 5 as a variable");
    }
}
