package io.qgrid.cli.instance;

import io.qgrid.cli.terminal.Terminal;
import io.qgrid.input.Decimals;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.solver.spec.AnnealerSpec;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One result row, for a person to read. */
final class ResultText {
    private static final Set<String> LEFT_OUT = Set.of("job_id", "repeat");

    /** The columns that are measured against the optimum. */
    private static final Set<String> AGAINST_OPTIMUM = Set.of(
            "optimum",
            "optimal",
            "gap",
            "absolute_gap",
            "best_feasible_gap",
            "best_feasible_absolute_gap",
            "p_optimal",
            "tts99",
            "verdict");

    private static final int MAX_VIOLATIONS = 10;

    private ResultText() {}

    static void print(Instance instance, Map<String, @Nullable Object> row, PrintWriter out) {
        int width = row.keySet().stream().mapToInt(String::length).max().orElse(0);
        boolean unproven = row.get("optimum") != null && !Boolean.TRUE.equals(row.get("optimum_proven"));
        row.forEach((column, value) -> {
            if (value != null && !show(column, value).isEmpty() && !LEFT_OUT.contains(column)) {
                String mark = unproven && AGAINST_OPTIMUM.contains(column) ? " (not proven)" : "";
                out.println(
                        String.format("%-" + width + "s  %s%s", column, Terminal.printable(show(column, value)), mark));
            }
        });
        if (unproven) {
            out.println();
            out.println(
                    "No optimum is proven: optimum, optimal, gaps and p_optimal refer to the best value found here.");
        }
        if (Boolean.FALSE.equals(row.get("feasible"))) {
            out.println();
            out.println(diagnosis(row));
            List<String> violations = instance.violations(Bits.parse(String.valueOf(row.get("selection"))));
            violations.stream()
                    .limit(MAX_VIOLATIONS)
                    .forEach(violation -> out.println(Terminal.printable("  It " + violation + ".")));
            if (violations.size() > MAX_VIOLATIONS) {
                out.println("  It breaks " + (violations.size() - MAX_VIOLATIONS) + " more constraints.");
            }
            if (row.get("best_feasible_objective") == null) {
                out.println("No sample was feasible. 'qgrid tune' searches for penalties at which some are"
                        + (Objects.equals(row.get("solver"), "annealer")
                                        && !String.valueOf(row.get("settings")).contains(AnnealerSpec.SLACK_FREE)
                                ? "; or try --set method=slack-free."
                                : "."));
            }
        }
    }

    /** Where the instance's file claims an optimum that the proven one, or a better answer, contradicts. */
    static Optional<String> statedDifference(Instance instance, Map<String, @Nullable Object> row) {
        BigDecimal stated = instance.statedOptimum();
        BigDecimal ours = decimal(row.get("optimum"));
        boolean proven = Boolean.TRUE.equals(row.get("optimum_proven"));
        if (stated == null
                || ours == null
                || ours.compareTo(stated) == 0
                || (!proven
                        && ours.compareTo(stated)
                                        * instance.program().objective().sense().sign()
                                < 0)) {
            return Optional.empty();
        }
        return Optional.of("The file states an optimum of " + Decimals.print(stated) + ", but "
                + (proven ? "the proven optimum is " : "a feasible choice reaches ") + Decimals.print(ours) + ".");
    }

    private static String diagnosis(Map<String, @Nullable Object> row) {
        // Against an unproven optimum the verdict may yet change.
        Object verdict = Boolean.TRUE.equals(row.get("optimum_proven")) ? row.get("verdict") : null;
        return "The lowest-energy sample is infeasible"
                + switch (String.valueOf(verdict)) {
                    case "too-weak" ->
                        ", and no feasible state is lower: the penalty is too weak. 'qgrid penalty' finds one that holds.";
                    case "missed" -> ", but the optimum has a lower energy: the sampler missed it.";
                    default -> ".";
                };
    }

    private static String show(String column, Object value) {
        if (value instanceof Number share && column.matches("(best_feasible_)?gap|(exact_)?p_.*")) {
            return String.format(Locale.ROOT, "%.2f%%", 100 * share.doubleValue());
        }
        if (value instanceof Double seconds && (column.endsWith("seconds") || column.equals("tts99"))) {
            return Decimals.print(new BigDecimal(seconds, new MathContext(3)));
        }
        if (value instanceof Map<?, ?> byGroup) {
            return byGroup.entrySet().stream()
                    .map(group -> group.getKey() + "=" + show("", group.getValue()))
                    .collect(Collectors.joining(" "));
        }
        return value instanceof BigDecimal exact ? Decimals.print(exact) : value.toString();
    }

    private static @Nullable BigDecimal decimal(@Nullable Object value) {
        return value == null ? null : new BigDecimal(value.toString());
    }
}
