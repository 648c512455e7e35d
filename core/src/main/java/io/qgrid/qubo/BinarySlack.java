package io.qgrid.qubo;

import io.qgrid.program.BinaryExpansion;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * Slack bits worth 1, 2, 4, ... and a capped last one, which sum to exactly {@code 0..high - low}. The penalty is
 * {@code lambda * (load - low - slack)^2} (the paper's equation 13), or {@code lambda * (load + slack - high)^2} (21)
 * where the slack fills what the load leaves. An equality has no slack bit.
 */
public record BinarySlack(Row row, int first, BigDecimal lambda) implements EncodedRow {
    @Override
    public int slackBits() {
        return BinaryExpansion.bits(row.high() - row.low());
    }

    public long[] slackValues() {
        return BinaryExpansion.worths(row.high() - row.low());
    }

    @Override
    public List<Term> terms() {
        long[] coefficients = Arrays.stream(slackValues())
                .map(worth -> fills() ? worth : -worth)
                .toArray();
        return List.of(Term.squared(row, first, coefficients, fills() ? row.high() : row.low(), lambda));
    }

    @Override
    public BigDecimal leastPenalty(long load) {
        return lambda.multiply(BigDecimal.valueOf(row.violation(load)).pow(2));
    }

    @Override
    public void setSlack(long load, long[] state) {
        long allowed = Math.max(row.low(), Math.min(load, row.high()));
        BinaryExpansion.write(
                row.high() - row.low(), fills() ? row.high() - allowed : allowed - row.low(), state, first);
    }

    private boolean fills() {
        return row.slack() == Row.Slack.FILLS_TO_HIGH;
    }
}
