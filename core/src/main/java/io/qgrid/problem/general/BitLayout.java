package io.qgrid.problem.general;

import io.qgrid.input.InputException;
import io.qgrid.program.BinaryExpansion;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import java.util.Arrays;
import java.util.List;

/** Which decision bits stand for which variable: {@code value = low + sum of worth * bit} over the variable's bits. */
public final class BitLayout {
    static final int MAX_BITS = 2_000_000;

    private final List<Variable> variables;
    private final int[] firstBit;
    private final long[] worths;

    BitLayout(List<Variable> variables) {
        this.variables = variables;
        firstBit = new int[variables.size() + 1];
        for (int v = 0; v < variables.size(); v++) {
            Variable variable = variables.get(v);
            if (variable.low() > variable.high()
                    || variable.low() < -BinaryProgram.MAX_SUM
                    || variable.high() > BinaryProgram.MAX_SUM) {
                throw new InputException("the bounds " + variable.low() + " and " + variable.high() + " of "
                        + InputException.quote(variable.name()) + " are not in order within -10^15 to 10^15");
            }
            firstBit[v + 1] = firstBit[v] + BinaryExpansion.bits(variable.high() - variable.low());
        }
        int bits = firstBit[variables.size()];
        if (bits == 0 || bits > MAX_BITS) {
            throw new InputException(
                    bits == 0
                            ? "the model has no variable that is free to vary"
                            : "the variables take " + bits + " bits, more than the limit of " + MAX_BITS
                                    + "; tighten their bounds");
        }
        worths = variables.stream()
                .flatMapToLong(variable -> Arrays.stream(BinaryExpansion.worths(variable.high() - variable.low())))
                .toArray();
    }

    public int variables() {
        return variables.size();
    }

    public int bits() {
        return worths.length;
    }

    /** A variable's bits go from its first up to the next variable's first. */
    public int firstBit(int variable) {
        return firstBit[variable];
    }

    public long worth(int bit) {
        return worths[bit];
    }

    public long low(int variable) {
        return variables.get(variable).low();
    }

    public long valueOf(int variable, long[] state) {
        long value = low(variable);
        for (int bit = firstBit[variable]; bit < firstBit[variable + 1]; bit++) {
            value += Bits.get(state, bit) ? worths[bit] : 0;
        }
        return value;
    }
}
