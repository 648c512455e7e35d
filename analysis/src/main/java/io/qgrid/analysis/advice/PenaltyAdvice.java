package io.qgrid.analysis.advice;

import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.critical.GroupPenalties;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.program.BinaryProgram;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Setting;
import io.qgrid.solver.spec.Catalogue;
import io.qgrid.solver.spec.ClassicalSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance's critical penalties, and the lambdas to use. */
public record PenaltyAdvice(Instance instance, CriticalPenalty critical, GroupPenalties groups) {
    /** The rules whose value follows from the instance. */
    static final List<Rule> RULES = Stream.of(Rule.values())
            .filter(rule -> rule != Rule.ABSOLUTE && rule != Rule.ADAPTIVE)
            .toList();

    private static final String TUNE =
            "A sampler can do best far below or above that; 'qgrid tune' finds the penalties for yours.";

    /** At the critical penalty itself an infeasible state ties with the optimum, so the advice stays clear of it. */
    private static final BigDecimal MARGIN = new BigDecimal("1.1");

    /** The options take no more decimal places. */
    private static final BigDecimal LEAST_LAMBDA = new BigDecimal("1e-39");

    /** Without rows there is no penalty to find, so the optimum is not worth a long wait. */
    private static final double SECONDS_WITHOUT_ROWS = 5;

    /** One lambda serves a knapsack well, so by default its groups get a share of the time that this one took. */
    private static final double KNAPSACK_GROUP_SHARE = 0.25;

    private static final double LEAST_KNAPSACK_GROUP_SECONDS = 1;

    /**
     * Searches for the critical penalty, and then for the least penalties per group.
     *
     * @param groupSeconds for the second search; null for what the first leaves of {@code seconds}, or less for a knapsack
     */
    public static PenaltyAdvice of(Instance instance, double seconds, @Nullable Double groupSeconds) {
        Catalogue.load(ClassicalSpec.CRITICAL_PENALTY).prepare();
        BinaryProgram program = instance.program();
        JobBudget budget = budget(program.rows().isEmpty() ? Math.min(seconds, SECONDS_WITHOUT_ROWS) : seconds);
        CriticalPenalty critical = CriticalPenalty.find(program, budget);
        double usual = instance instanceof Knapsack
                ? Math.min(
                        budget.secondsLeft(),
                        Math.max(LEAST_KNAPSACK_GROUP_SECONDS, KNAPSACK_GROUP_SHARE * budget.seconds()))
                : budget.secondsLeft();
        return new PenaltyAdvice(
                instance,
                critical,
                GroupPenalties.find(program, critical, budget(Objects.requireNonNullElse(groupSeconds, usual))));
    }

    /** One lambda for all rows. */
    BigDecimal lambda() {
        return needsNoPenalty() ? BigDecimal.ONE : above(critical.upper());
    }

    /** A group whose least penalty is 0 still needs one to settle ties, and gets a tenth of the least of the others. */
    Map<String, BigDecimal> groupLambdas() {
        BigDecimal small = groups.lambdas().values().stream()
                .filter(least -> least.signum() > 0)
                .min(Comparator.naturalOrder())
                .map(least -> above(least.over(Fraction.of(10))))
                .orElse(BigDecimal.ONE);
        Map<String, BigDecimal> lambdas = new LinkedHashMap<>();
        groups.lambdas().forEach((group, least) -> lambdas.put(group, least.signum() > 0 ? above(least) : small));
        return lambdas;
    }

    /** The arguments that give {@code solve} and {@code export} the {@link #groupLambdas}. */
    List<String> groupFlags() {
        return new Formulation(
                        Encodings.BINARY, new Penalty(Rule.ABSOLUTE, BigDecimal.ONE, new TreeMap<>(groupLambdas())))
                .flags();
    }

    /** Whether any lambda could matter: the program has rows, and is not known to be infeasible. */
    boolean hasPenalties() {
        return !instance.program().rows().isEmpty() && !critical.optimum().isInfeasible();
    }

    boolean needsNoPenalty() {
        return critical.upper().signum() == 0;
    }

    /** The advice on one lambda, in sentences. */
    List<String> recommendation() {
        if (critical.optimum().isInfeasible()) {
            return List.of(
                    "The program is infeasible: no choice satisfies every constraint, so no penalty makes a ground state feasible.");
        }
        if (!hasPenalties()) {
            return List.of("There is no constraint that a choice can break, so no penalty is needed.");
        }
        String use = "Use --lambda " + Decimals.readable(lambda())
                + ": every ground state of the binary encoding is then optimal.";
        if (!critical.exists()) {
            return List.of(
                    "No feasible choice was found in time, so the program may be infeasible; raise --time-limit to find out.",
                    "If it is feasible, u" + use.substring(1));
        }
        if (needsNoPenalty()) {
            String beats = instance instanceof Knapsack ? "earns more" : "is better";
            return List.of(
                    "No choice " + beats
                            + " than the optimum, even by breaking a constraint, so any lambda above 0 works.",
                    TUNE);
        }
        return List.of(use, lowerLambdas(), TUNE);
    }

    private String lowerLambdas() {
        if (!critical.isProven()) {
            return "The time limit ended the search, so a lower penalty may work too; raise --time-limit to find out.";
        }
        int order = critical.lower().compareTo(Fraction.of(Rule.MAX_REVENUE.value(instance.program())));
        if (order == 0) {
            return "The max-revenue rule is just too weak here: at multiplier 1 an infeasible choice ties with the optimum.";
        }
        return "Below the critical penalty the ground state is infeasible"
                + (order > 0 ? ", as it is under the default rule, max-revenue." : ".");
    }

    private static BigDecimal above(Fraction least) {
        return least.decimal(MathContext.DECIMAL128)
                .multiply(MARGIN)
                .round(new MathContext(2, RoundingMode.UP))
                .max(LEAST_LAMBDA)
                .stripTrailingZeros();
    }

    private static JobBudget budget(double seconds) {
        String limit = String.format(Locale.ROOT, "%.3f", Math.max(0.001, seconds));
        return new JobBudget(
                ClassicalSpec.CRITICAL_PENALTY.parse(Map.of(Setting.TIME_LIMIT.name(), limit)), 1, new Cancellation());
    }
}
