package io.qgrid.analysis.advice;

import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.critical.GroupPenalties;
import io.qgrid.classical.exact.Optimum;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.input.Decimals;
import io.qgrid.input.Names;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The advice for a person. */
public final class AdviceText {
    /** Longer lists of broken rows or of groups are cut short. */
    private static final int MAX_LISTED = 30;

    private static final MathContext DOWN = new MathContext(4, RoundingMode.DOWN);
    private static final MathContext NEAREST = new MathContext(4);
    private static final MathContext UP = new MathContext(4, RoundingMode.UP);

    private final PenaltyAdvice advice;
    private final Instance instance;
    private final BinaryProgram program;
    private final CriticalPenalty critical;
    private final List<String> lines = new ArrayList<>();

    private AdviceText(PenaltyAdvice advice) {
        this.advice = advice;
        instance = advice.instance();
        program = instance.program();
        critical = advice.critical();
    }

    public static List<String> of(PenaltyAdvice advice) {
        return new AdviceText(advice).write();
    }

    private List<String> write() {
        boolean hasGroups = program.groups().size() > 1 && critical.exists() && !advice.needsNoPenalty();
        add("instance", instance.name());
        add("optimum", optimum());
        if (advice.hasPenalties()) {
            add(
                    "critical penalty",
                    critical.isProven() ? exact(critical.lower()) : range(critical.lower(), critical.upper()));
            addForcingChoice();
            if (hasGroups) {
                addGroups();
            }
            PenaltyAdvice.RULES.forEach(rule -> add("rule " + rule.label(), rule(rule)));
        }
        lines.add("");
        lines.addAll(advice.recommendation());
        if (advice.hasPenalties() && !advice.needsNoPenalty()) {
            addFileWeights(group -> advice.lambda());
        }
        if (hasGroups) {
            addGroupAdvice();
        }
        return lines;
    }

    private String optimum() {
        Optimum optimum = critical.optimum();
        if (optimum.state() == null) {
            return optimum.isInfeasible() ? "none: infeasible" : "no feasible choice found";
        }
        if (optimum.isProven()) {
            return objective(optimum.value());
        }
        boolean rises = program.objective().sense() == Sense.MAX;
        return objective(rises ? optimum.value() : optimum.bound()) + " to "
                + objective(rises ? optimum.bound() : optimum.value()) + " (not proven)";
    }

    private void addForcingChoice() {
        long[] forcing = critical.forcing();
        if (forcing == null) {
            return;
        }
        add(critical.isProven() ? "forced by" : "worst choice found", instance.chosen(forcing));
        add(instance instanceof Knapsack ? "  which earns" : "  which reaches", objective(program.value(forcing)));
        List<String> violations = instance.violations(forcing);
        violations.stream().limit(MAX_LISTED).forEach(violation -> add("  but", violation));
        if (violations.size() > MAX_LISTED) {
            add("  and", "breaks " + (violations.size() - MAX_LISTED) + " more constraints");
        }
    }

    private void addGroups() {
        GroupPenalties groups = advice.groups();
        add("least sum by group", groups.isProven() ? exact(groups.sum()) : range(groups.lowerSum(), groups.sum()));
        groups.lambdas().entrySet().stream()
                .limit(MAX_LISTED)
                .forEach(group -> add(
                        "  " + group.getKey(),
                        groups.isProven()
                                ? exact(group.getValue())
                                : Decimals.readable(group.getValue().decimal(UP)) + " is enough"));
        if (groups.lambdas().size() > MAX_LISTED) {
            add("  and", groups.lambdas().size() - MAX_LISTED + " more groups, which --json lists");
        }
    }

    private void addGroupAdvice() {
        lines.add("");
        if (advice.groups().lambdas().values().stream().anyMatch(lambda -> !lambda.equals(critical.upper()))) {
            lines.add("A penalty for each group does the same: " + Names.shellWords(advice.groupFlags()));
            Map<String, BigDecimal> lambdas = advice.groupLambdas();
            addFileWeights(group -> Objects.requireNonNull(lambdas.get(group)));
        } else if (advice.groups().isNearlyProven()) {
            lines.add("A penalty for each group gains nothing here.");
        }
        if (!advice.groups().isNearlyProven()) {
            lines.add("Lower penalties for the groups may work too; raise "
                    + (critical.isProven() ? "--group-seconds" : "--time-limit") + " to search longer.");
        }
    }

    /** Says nothing where the file's rows are whole numbers already, since each weight is then its lambda. */
    private void addFileWeights(Function<String, BigDecimal> lambdaOfGroup) {
        List<Instance.RowLabel> rows = instance.rowLabels();
        if (rows.stream().allMatch(row -> row.decimals() == 0)) {
            return;
        }
        lines.add(
                "In another tool, weigh each squared violation in the file's own units like this (--json lists every row):");
        rows.stream()
                .collect(Collectors.groupingBy(Instance.RowLabel::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> add(
                        "  " + group,
                        spread(members.stream().map(row -> row.weightInUserUnits(lambdaOfGroup.apply(group))))));
    }

    private String rule(Rule rule) {
        if (!rule.isUniform()) {
            Lambdas lambdas = new Penalty(rule, BigDecimal.ONE).lambdas(program);
            return spread(program.rows().stream().map(row -> lambdas.of(row).round(NEAREST)));
        }
        BigDecimal value = rule.value(program);
        if (!critical.isProven() || advice.needsNoPenalty()) {
            return Decimals.readable(value);
        }
        BigDecimal times = Fraction.of(value).over(critical.lower()).decimal(new MathContext(3));
        return Decimals.readable(value) + " (" + Decimals.readable(times) + " x critical)";
    }

    private static String spread(Stream<BigDecimal> ofRows) {
        TreeSet<BigDecimal> sorted = ofRows.collect(Collectors.toCollection(TreeSet::new));
        return Decimals.readable(sorted.first())
                + (sorted.size() == 1 ? "" : " to " + Decimals.readable(sorted.last()) + ", by row");
    }

    private static String exact(Fraction number) {
        if (number.denominator().equals(BigInteger.ONE)) {
            return number.toString();
        }
        String decimal = Decimals.readable(number.decimal(NEAREST));
        return Fraction.of(number.decimal(NEAREST)).equals(number) ? decimal : number + ", about " + decimal;
    }

    private static String range(Fraction lower, Fraction upper) {
        return Decimals.readable(lower.decimal(DOWN)) + " to " + Decimals.readable(upper.decimal(UP)) + " (not proven)";
    }

    private String objective(long value) {
        return Decimals.print(program.objective().inUserTerms(value));
    }

    private void add(String name, String value) {
        lines.add(String.format("%-18s  %s", name, value));
    }
}
