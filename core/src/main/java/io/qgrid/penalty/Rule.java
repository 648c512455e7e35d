package io.qgrid.penalty;

import io.qgrid.input.Names;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/** Where a penalty's scale comes from: {@code lambda = multiplier * rule}. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Rule {
    /** C, the objective's largest coefficient: the paper's R*. */
    MAX_REVENUE(program -> program.objective().largestCoefficient()),
    /** Qiskit's default, 1 + the sum of the objective's magnitudes. */
    REVENUE_SUM(program ->
            program.objective().unscale(program.objective().magnitudes().sum()).add(BigDecimal.ONE)),
    /** dimod's default, 10 C. */
    DIMOD(program -> program.objective().largestCoefficient().multiply(BigDecimal.TEN)),
    /** 1, so that the multiplier is lambda. */
    ABSOLUTE(program -> BigDecimal.ONE),
    /** The least penalty at which the job's own solver answers feasibly. The search starts from C. */
    ADAPTIVE(program -> program.objective().largestCoefficient());

    private final Function<BinaryProgram, BigDecimal> value;

    Rule(Function<BinaryProgram, BigDecimal> value) {
        this.value = value;
    }

    public static Rule named(String name) {
        return Names.find("penalty rule", name, List.of(values()), Rule::label);
    }

    public String label() {
        return Names.label(this);
    }

    /** In the units of the user's objective, per squared unit of the rows' scaled whole numbers. */
    public BigDecimal value(BinaryProgram program) {
        return value.apply(program);
    }
}
