package io.qgrid.analysis;

import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.exact.Optimum;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.input.Decimals;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.Catalogue;
import io.qgrid.solver.spec.ClassicalSpec;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance's critical penalty and what follows from it, for a script and for a person. */
public record PenaltyAdvice(Instance instance, CriticalPenalty critical) {
    /** The rules whose value follows from the instance alone. */
    private static final List<Rule> RULES = List.of(Rule.MAX_REVENUE, Rule.REVENUE_SUM, Rule.DIMOD);

    /** At the critical penalty itself an infeasible state ties with the optimum, so the advice stays clear of it. */
    private static final BigDecimal MARGIN = new BigDecimal("1.1");

    private static final int MAX_VIOLATIONS = 30;
    private static final MathContext DOWN = new MathContext(4, RoundingMode.DOWN);
    private static final MathContext UP = new MathContext(4, RoundingMode.UP);

    /** The settings are those of the {@code critical-penalty} solver. */
    public static PenaltyAdvice of(Instance instance, Settings settings) {
        Catalogue.load(ClassicalSpec.CRITICAL_PENALTY).prepare();
        return new PenaltyAdvice(
                instance, CriticalPenalty.find(instance.program(), new JobBudget(settings, 1, new Cancellation())));
    }

    public Map<String, @Nullable Object> fields() {
        long[] forcing = critical.forcing();
        Map<String, BigDecimal> rules = new LinkedHashMap<>();
        RULES.forEach(rule -> rules.put(rule.label(), rule.value(instance.program())));
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("instance", instance.name());
        fields.put(
                "optimum",
                instance.program().objective().unscale(critical.optimum().value()));
        fields.put("optimum_proven", critical.optimum().isProven());
        fields.put("stated_optimum", instance.statedOptimum());
        fields.put("max_revenue", instance.program().objective().largestCoefficient());
        fields.put("critical_penalty", critical.lower().doubleValue());
        fields.put("critical_penalty_upper", critical.upper().doubleValue());
        fields.put("critical_proven", critical.isProven());
        fields.put("critical_fraction", critical.lower().toString());
        fields.put("critical_multiplier", critical.multiplier(instance.program()));
        fields.put("critical_choice", forcing == null ? null : instance.chosen(forcing));
        fields.put(
                "critical_selection",
                forcing == null ? null : Bits.print(forcing, instance.program().decisions()));
        fields.put("rules", rules);
        fields.put("recommended_lambda", recommended());
        fields.put("recommendation", String.join(" ", recommendation()));
        return fields;
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(row("instance", instance.name()));
        Optimum optimum = critical.optimum();
        lines.add(row(
                "optimum",
                revenue(optimum.value())
                        + (optimum.isProven() ? "" : " to " + revenue(optimum.bound()) + " (not proven)")));
        lines.add(row("critical penalty", value()));
        long[] forcing = critical.forcing();
        if (forcing != null) {
            lines.add(row(critical.isProven() ? "forced by" : "worst choice found", instance.chosen(forcing)));
            lines.add(row("  which earns", revenue(instance.program().value(forcing))));
            List<String> violations = instance.violations(forcing);
            violations.stream().limit(MAX_VIOLATIONS).forEach(violation -> lines.add(row("  but", violation)));
            if (violations.size() > MAX_VIOLATIONS) {
                lines.add(row("  and", "breaks " + (violations.size() - MAX_VIOLATIONS) + " more constraints"));
            }
        }
        RULES.forEach(rule -> lines.add(
                row("rule " + rule.label(), Decimals.print(rule.value(instance.program())) + comparison(rule))));
        lines.add("");
        lines.addAll(recommendation());
        return lines;
    }

    private String value() {
        String lower = Decimals.print(critical.lower().decimal(DOWN));
        if (!critical.isProven()) {
            return lower + " to " + Decimals.print(critical.upper().decimal(UP)) + " (not proven)";
        }
        Fraction exact = critical.lower();
        if (exact.denominator().equals(BigInteger.ONE)) {
            return exact.toString();
        }
        boolean fits = exact.decimal(DOWN).compareTo(exact.decimal(UP)) == 0;
        return fits ? lower : exact + ", about " + Decimals.print(exact.decimal(new MathContext(4)));
    }

    private String comparison(Rule rule) {
        if (!critical.isProven() || needsNoPenalty()) {
            return "";
        }
        BigDecimal times = rule.value(instance.program())
                .divide(critical.lower().decimal(MathContext.DECIMAL128), new MathContext(3));
        return " (" + Decimals.print(times) + " x critical)";
    }

    private BigDecimal recommended() {
        return needsNoPenalty()
                ? BigDecimal.ONE
                : critical.upper()
                        .decimal(MathContext.DECIMAL128)
                        .multiply(MARGIN)
                        .round(new MathContext(2, RoundingMode.UP))
                        .stripTrailingZeros();
    }

    private List<String> recommendation() {
        if (needsNoPenalty()) {
            return List.of(
                    "No choice earns more than the optimum, even by breaking a constraint, so any lambda above 0 works.");
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("Use --lambda " + Decimals.print(recommended())
                + ": every ground state of the binary encoding is then optimal.");
        if (!critical.isProven()) {
            sentences.add(
                    "The time limit ended the search, so a lower penalty may work too; raise --time-limit to find out.");
        } else if (critical.lower()
                        .decimal(MathContext.DECIMAL128)
                        .compareTo(instance.program().objective().largestCoefficient())
                == 0) {
            sentences.add(
                    "The max-revenue rule is just too weak here: at multiplier 1 an infeasible choice ties with the optimum.");
        } else {
            sentences.add("Below the critical penalty the ground state is infeasible.");
        }
        sentences.add("A sampler that misses the ground state may need more; --rule adaptive finds how much.");
        return sentences;
    }

    private boolean needsNoPenalty() {
        return critical.upper().numerator().signum() == 0;
    }

    private String revenue(long scaled) {
        return Decimals.print(instance.program().objective().unscale(scaled));
    }

    private static String row(String name, String value) {
        return String.format("%-18s  %s", name, value);
    }
}
