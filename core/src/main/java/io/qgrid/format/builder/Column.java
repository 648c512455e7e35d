package io.qgrid.format.builder;

import io.qgrid.input.InputException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A variable as a file declares it. It starts out continuous, from 0 up. */
public final class Column {
    final String name;
    final int line;
    final int index;
    boolean integer;
    boolean binary;

    /** Null where there is no such bound; likewise {@code high}. */
    @Nullable
    BigDecimal low = BigDecimal.ZERO;

    @Nullable
    BigDecimal high;

    /** In how many rows it has a coefficient. */
    int rows;

    boolean inObjective;

    /** Its place among the program's variables, which leave out the continuous ones. */
    int variable = -1;

    Column(String name, int line, int index) {
        this.name = name;
        this.line = line;
        this.index = index;
    }

    public void makeInteger() {
        integer = true;
    }

    /** An integer within 0..1, and within any other bounds that it is given. */
    public void makeBinary() {
        integer = true;
        binary = true;
    }

    public boolean isInteger() {
        return integer;
    }

    public String name() {
        return name;
    }

    public void atLeast(BigDecimal bound) {
        low = Inequality.lowerBound(bound);
    }

    public void atMost(BigDecimal bound) {
        high = Inequality.upperBound(bound);
    }

    InputException refusal(String cause) {
        return new InputException("line " + line, "the variable " + InputException.quote(name) + " " + cause);
    }
}
