package io.qgrid.penalty;

import io.qgrid.input.Names;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
    /** Verma and Lewis's: the most that one flip can change the objective. */
    VERMA_LEWIS(program -> program.objective().largestFlip()),
    /** C, and for each row that over its mean magnitude squared, so that a row's unit makes no difference. */
    BALANCED(program -> program.objective().largestCoefficient(), Rule::inverseSquaredMean),
    /** 1, so that the multiplier is lambda. */
    ABSOLUTE(program -> BigDecimal.ONE),
    /** The least penalty at which the job's own solver answers feasibly. The search starts from C. */
    ADAPTIVE(program -> program.objective().largestCoefficient());

    /** What users get without tuning: dimod's default, Qiskit's, and the paper's rule. */
    public static final List<Rule> BASELINES = List.of(DIMOD, REVENUE_SUM, MAX_REVENUE);

    private static final MathContext ROW_FACTOR_DIGITS = new MathContext(12);

    private final Function<BinaryProgram, BigDecimal> value;
    private final @Nullable Function<Row, BigDecimal> rowFactor;

    Rule(Function<BinaryProgram, BigDecimal> value) {
        this(value, null);
    }

    Rule(Function<BinaryProgram, BigDecimal> value, @Nullable Function<Row, BigDecimal> rowFactor) {
        this.value = value;
        this.rowFactor = rowFactor;
    }

    public static Rule named(String name) {
        return Names.find("penalty rule", name, List.of(values()), Rule::label);
    }

    public String label() {
        return Names.label(this);
    }

    /**
     * In the units of the user's objective, per squared unit of the rows' scaled whole numbers. Where the objective is
     * constant and the task is to find a feasible choice at all, it is 1 in place of 0.
     */
    public BigDecimal value(BinaryProgram program) {
        BigDecimal scale = value.apply(program);
        return scale.signum() == 0 && !program.isPacking() ? BigDecimal.ONE : scale;
    }

    /** Whether the rows of a group all get the group's lambda. */
    public boolean isUniform() {
        return rowFactor == null;
    }

    /** The multiplier above which the paper's theorem makes every ground state of an exact encoding optimal, where it applies. */
    public OptionalDouble safeMultiplier(BinaryProgram program) {
        BigDecimal scale = value(program);
        if (this == ADAPTIVE || !isUniform() || !program.isPacking() || scale.signum() == 0) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(program.objective()
                .largestCoefficient()
                .divide(scale, MathContext.DECIMAL64)
                .doubleValue());
    }

    BigDecimal weigh(BigDecimal lambda, Row row) {
        return rowFactor == null ? lambda : lambda.multiply(rowFactor.apply(row));
    }

    private static BigDecimal inverseSquaredMean(Row row) {
        BigDecimal sum = BigDecimal.valueOf(row.greatestLoad() - row.leastLoad());
        return sum.signum() == 0
                ? BigDecimal.ONE
                : BigDecimal.valueOf(row.coefficients().length).pow(2).divide(sum.pow(2), ROW_FACTOR_DIGITS);
    }
}
