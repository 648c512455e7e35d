package io.qgrid.format.builder;

import io.qgrid.format.text.NumberParser;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A row as a file states it: {@code low <= terms <= high}. It starts out with neither bound. */
public final class Inequality {
    final String name;
    final int line;

    /** Null where the name or the shape is to decide. */
    @Nullable
    String group;

    Terms terms = new Terms();

    @Nullable
    BigDecimal low;

    @Nullable
    BigDecimal high;

    Inequality(String name, int line) {
        this.name = name;
        this.line = line;
    }

    public Inequality inGroup(String name) {
        group = name;
        return this;
    }

    public Inequality atLeast(BigDecimal bound) {
        low = lowerBound(bound);
        return this;
    }

    public Inequality atMost(BigDecimal bound) {
        high = upperBound(bound);
        return this;
    }

    public Inequality exactly(BigDecimal value) {
        return atLeast(value).atMost(value);
    }

    /** Moves a term that lies in {@code least..most} from the sum into the bounds. Null stands for no limit. */
    public void absorb(@Nullable BigDecimal least, @Nullable BigDecimal most) {
        low = low == null || most == null ? null : low.subtract(most);
        high = high == null || least == null ? null : high.subtract(least);
    }

    static @Nullable BigDecimal lowerBound(BigDecimal bound) {
        BigDecimal negated = upperBound(bound.negate());
        return negated == null ? null : bound;
    }

    static @Nullable BigDecimal upperBound(BigDecimal bound) {
        return bound.compareTo(NumberParser.INFINITY) >= 0 ? null : bound;
    }

    String place() {
        return "line " + line + ": the row " + InputException.quote(name);
    }
}
