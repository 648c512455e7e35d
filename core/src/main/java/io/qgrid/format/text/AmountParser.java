package io.qgrid.format.text;

import io.qgrid.input.Decimals;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Reads a knapsack's revenues, weights and capacities. */
public final class AmountParser {
    /** A double holds this many digits for sure. */
    private static final int EXACT_DIGITS = 15;

    /** Rounding residue leaves these first digits alone, and then has a run of 0 or 9. */
    private static final int MEANT_DIGITS = 9;

    private static final MathContext BEFORE_RESIDUE = new MathContext(12);

    private AmountParser() {}

    public static BigDecimal parse(String text) {
        if (isShortAndPlain(text)) {
            BigDecimal value = new BigDecimal(text).stripTrailingZeros();
            return value.setScale(Math.max(0, value.scale()));
        }
        Amounts checked = Amounts.of(List.of(Decimals.parse(text)));
        return checked.unscale(checked.scaled()[0]);
    }

    /** For what a program may have computed: 0.30000000000000004, which is too long to be read exactly, is 0.3. */
    public static BigDecimal withoutNoise(String text, ReaderInput input) {
        if (!isShortAndPlain(text)) {
            BigDecimal value = Decimals.parse(text);
            BigDecimal meant = value.round(BEFORE_RESIDUE).stripTrailingZeros();
            boolean tooLong = value.scale() > BinaryProgram.MAX_DECIMALS || value.precision() > EXACT_DIGITS;
            if (tooLong && value.scale() > 0 && meant.precision() <= MEANT_DIGITS) {
                input.noteOnce(
                        "noise",
                        "took " + text + " as " + Decimals.print(meant) + ", and likewise any other rounding residue");
                return parse(meant.toString());
            }
        }
        return parse(text);
    }

    /** A few digits, with at most one point among them. Most numbers are such, and are within every limit. */
    private static boolean isShortAndPlain(String text) {
        return text.length() <= BinaryProgram.MAX_DECIMALS && Decimals.isPlain(text);
    }
}
