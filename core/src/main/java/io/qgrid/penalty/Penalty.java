package io.qgrid.penalty;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a job chooses its penalties: {@code lambda = multiplier * rule}.
 *
 * @param groups by the group's name, the multipliers that take the place of the common one
 */
public record Penalty(Rule rule, BigDecimal multiplier, SortedMap<String, BigDecimal> groups) {
    private static final BigDecimal MAX_MULTIPLIER = BigDecimal.TEN.pow(18);

    public Penalty(Rule rule, BigDecimal multiplier) {
        this(rule, multiplier, Collections.emptySortedMap());
    }

    public static Penalty of(Rule rule, String multiplier) {
        return new Penalty(rule, parseMultiplier(multiplier));
    }

    public static BigDecimal parseMultiplier(String text) {
        BigDecimal value = Decimals.parse(text);
        if (value.signum() < 0 || value.compareTo(MAX_MULTIPLIER) > 0) {
            throw new InputException(InputException.quote(text) + " is not a number from 0 to 10^18");
        }
        return value;
    }

    /** With a group's own multiplier; null leaves it as it is. */
    public Penalty with(String group, @Nullable BigDecimal own) {
        SortedMap<String, BigDecimal> more = new TreeMap<>(groups);
        if (own != null) {
            more.put(group, own);
        }
        return new Penalty(rule, multiplier, more);
    }

    /** Without the multipliers of other groups than these. */
    public Penalty restrictedTo(Collection<String> present) {
        SortedMap<String, BigDecimal> kept = new TreeMap<>(groups);
        kept.keySet().retainAll(present);
        return new Penalty(rule, multiplier, kept);
    }

    public Lambdas lambdas(BinaryProgram program) {
        return times(rule.value(program));
    }

    /** The penalties where the rule's value is this. */
    public Lambdas times(BigDecimal scale) {
        SortedMap<String, BigDecimal> lambdas = new TreeMap<>(groups);
        lambdas.replaceAll((group, own) -> own.multiply(scale));
        return new Lambdas(multiplier.multiply(scale), lambdas, rule);
    }

    /** Part of a job's id, so its form is fixed. How a multiplier was spelled makes no difference to it. */
    public String label() {
        StringBuilder label = new StringBuilder(rule.label() + " " + Decimals.print(multiplier));
        groups.forEach((group, own) -> label.append(group.equals(Lambdas.SECOND) ? " " : " " + group + "=")
                .append(Decimals.print(own)));
        return label.toString();
    }
}
