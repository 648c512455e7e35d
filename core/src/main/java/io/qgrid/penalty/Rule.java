package io.qgrid.penalty;

import io.qgrid.input.Names;
import io.qgrid.instance.Amounts;
import io.qgrid.instance.Instance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Where a penalty's scale comes from: {@code lambda = multiplier * rule}. */
public enum Rule {
    /** R*, the paper's bound. */
    MAX_REVENUE,
    /** Qiskit's default, 1 + the sum of revenues. */
    REVENUE_SUM,
    /** dimod's default, 10 R*. */
    DIMOD,
    /** 1, so that the multiplier is lambda. */
    ABSOLUTE,
    /** The least penalty at which the job's own solver answers feasibly; the search starts from R*. */
    ADAPTIVE;

    public static Rule named(String name) {
        return Names.find("penalty rule", name, List.of(values()), Rule::label);
    }

    public String label() {
        return Names.label(this);
    }

    /** In the user's revenue units, per squared unit of the scaled, integer weights. */
    public BigDecimal value(Instance instance) {
        Amounts revenues = instance.revenues();
        return switch (this) {
            case MAX_REVENUE, ADAPTIVE -> instance.maxRevenue();
            case REVENUE_SUM ->
                revenues.unscale(Arrays.stream(revenues.scaled()).sum()).add(BigDecimal.ONE);
            case DIMOD -> instance.maxRevenue().multiply(BigDecimal.TEN);
            case ABSOLUTE -> BigDecimal.ONE;
        };
    }
}
