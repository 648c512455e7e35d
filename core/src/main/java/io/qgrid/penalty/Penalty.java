package io.qgrid.penalty;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.instance.Instance;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a job chooses its penalties.
 *
 * @param assignmentMultiplier for the second penalty; null where it follows the first
 */
public record Penalty(
        Rule rule, BigDecimal multiplier, @Nullable BigDecimal assignmentMultiplier) {
    private static final BigDecimal MAX_MULTIPLIER = BigDecimal.TEN.pow(18);

    public static Penalty of(Rule rule, String multiplier) {
        return new Penalty(rule, parseMultiplier(multiplier), null);
    }

    public static BigDecimal parseMultiplier(String text) {
        BigDecimal value = Decimals.parse(text);
        if (value.signum() < 0 || value.compareTo(MAX_MULTIPLIER) > 0) {
            throw new InputException(InputException.quote(text) + " is not a number from 0 to 10^18");
        }
        return value;
    }

    public Lambdas lambdas(Instance instance) {
        return new Lambdas(multiplier, Objects.requireNonNullElse(assignmentMultiplier, multiplier))
                .times(rule.value(instance));
    }
}
