package io.qgrid.analysis.advice;

import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.exact.Optimum;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The advice for a script. Whatever speaks of penalties is null for an infeasible program. */
public final class AdviceFields {
    private AdviceFields() {}

    public static Map<String, @Nullable Object> of(PenaltyAdvice advice) {
        Instance instance = advice.instance();
        BinaryProgram program = instance.program();
        Optimum optimum = advice.critical().optimum();
        Map<String, BigDecimal> rules = new LinkedHashMap<>();
        PenaltyAdvice.RULES.forEach(rule -> rules.put(rule.label(), rule.value(program)));
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("instance", instance.name());
        fields.put("sense", program.objective().sense().label());
        fields.put("infeasible", optimum.isInfeasible());
        fields.put(
                "optimum", optimum.state() == null ? null : program.objective().inUserTerms(optimum.value()));
        fields.put("optimum_proven", optimum.isProven());
        fields.put("stated_optimum", instance.statedOptimum());
        fields.put("max_revenue", program.objective().largestCoefficient());
        fields.put("rules", rules);
        fields.put("critical_proven", advice.critical().isProven());
        fields.put(
                "critical_group_proven",
                advice.critical().exists() && advice.groups().isProven());
        penalties(advice).forEach((key, value) -> fields.put(key, optimum.isInfeasible() ? null : value));
        fields.put("recommendation", String.join(" ", advice.recommendation()));
        return fields;
    }

    private static Map<String, @Nullable Object> penalties(PenaltyAdvice advice) {
        Instance instance = advice.instance();
        CriticalPenalty critical = advice.critical();
        long[] forcing = critical.forcing();
        Map<String, Double> groups = new LinkedHashMap<>();
        advice.groups().lambdas().forEach((group, lambda) -> groups.put(group, lambda.doubleValue()));
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("critical_penalty", critical.lower().doubleValue());
        fields.put("critical_penalty_upper", critical.upper().doubleValue());
        fields.put("critical_fraction", critical.lower().toString());
        fields.put("critical_multiplier", critical.multiplier(instance.program()));
        fields.put("critical_choice", forcing == null ? null : instance.chosen(forcing));
        fields.put(
                "critical_selection",
                forcing == null ? null : Bits.print(forcing, instance.program().decisions()));
        fields.put("critical_values", forcing == null ? null : instance.values(forcing));
        fields.put("critical_group_penalties", groups);
        fields.put("critical_group_sum_lower", advice.groups().lowerSum().doubleValue());
        fields.put("recommended_lambda", advice.lambda());
        fields.put("recommended_group_lambdas", advice.groupLambdas());
        fields.put("recommended_group_flags", advice.groupFlags());
        fields.put("rows", rows(advice));
        return fields;
    }

    private static List<Map<String, Object>> rows(PenaltyAdvice advice) {
        BigDecimal common = advice.lambda();
        Map<String, BigDecimal> groups = advice.groupLambdas();
        return advice.instance().rowLabels().stream()
                .map(row -> {
                    Map<String, Object> fields = new LinkedHashMap<>();
                    fields.put("name", row.name());
                    fields.put("group", row.group());
                    fields.put("weight_per_lambda", row.weightInUserUnits(BigDecimal.ONE));
                    fields.put("recommended_weight", row.weightInUserUnits(common));
                    fields.put(
                            "recommended_group_weight",
                            row.weightInUserUnits(Objects.requireNonNull(groups.get(row.group()))));
                    return fields;
                })
                .toList();
    }
}
