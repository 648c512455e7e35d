package io.qgrid.reporting.statistics;

import io.qgrid.avro.TuningData;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Jobs;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.reporting.database.Session;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What a tuning found. docs/tuning.md explains the fields, which are those of {@code tune --json}.
 *
 * @param multipliers null while it searches, and where no job was feasible; so are {@code flags} and {@code weightRanges}
 * @param weightRanges for each group that has rows, the least and the greatest of their weights
 * @param heldOut whether the check used instances that the search never saw
 * @param check the row of the tuned penalties; null until they have been checked
 * @param gained whether they did clearly better than every baseline
 */
public record TuningAnswer(
        @Nullable String solver,
        @Nullable String settings,
        @Nullable String encoding,
        @Nullable String rule,
        String readout,
        @Nullable SortedMap<String, BigDecimal> multipliers,
        @Nullable List<String> flags,
        @Nullable Map<String, List<BigDecimal>> weightRanges,
        long searchJobs,
        boolean heldOut,
        @Nullable Map<String, @Nullable Object> check,
        List<Map<String, @Nullable Object>> baselines,
        boolean gained,
        String verdict) {

    private static final Map<String, String> BASELINE_NAMES = Map.of(
            Rule.DIMOD.label(), "dimod's default",
            Rule.REVENUE_SUM.label(), "Qiskit's default",
            Rule.MAX_REVENUE.label(), "the paper's rule");

    static TuningAnswer of(Session session, TuningData tuning, boolean finished, List<Instance> instances) {
        String arguments = "(" + tuning.getBestFeasible() + ", "
                + Objects.requireNonNullElse(tuning.getCheckStart(), Integer.MAX_VALUE) + ")";
        Map<String, @Nullable Object> totals =
                session.rows("FROM tuning_totals" + arguments).get(0);
        Map<String, @Nullable Object> check = null;
        List<Map<String, @Nullable Object>> baselines = new ArrayList<>();
        for (Map<String, @Nullable Object> row : session.rows("FROM tuning_check_rows" + arguments)) {
            if (Objects.equals(row.remove("tuned"), true)) {
                row.remove("tuned_is");
                check = row;
            } else {
                row.put("name", BASELINE_NAMES.get(String.valueOf(row.get("rule"))));
                baselines.add(row);
            }
        }
        Formulation choice = tuning.getChoice() == null || count(totals, "feasible_jobs") == 0
                ? null
                : Jobs.fromData(tuning.getChoice());
        boolean gained = finished && namesWhere(baselines, "better").size() == Rule.BASELINES.size();
        String verdict = !finished
                ? "The tuning has not ended."
                : session.count("FROM optima() WHERE infeasible") > 0 && choice == null
                        ? "No penalty can help: ip proved that no choice meets every constraint."
                        : verdict(choice != null, check, baselines);
        return new TuningAnswer(
                (String) totals.get("solver"),
                (String) totals.get("settings"),
                (String) totals.get("encoding"),
                (String) totals.get("rule"),
                tuning.getBestFeasible() ? "best-feasible" : "lowest-energy",
                choice == null ? null : choice.penalty().groups(),
                choice == null ? null : choice.flags(),
                choice == null ? null : TunedWeights.ranges(choice, instances),
                count(totals, "search_jobs"),
                instances.size() > 1,
                check,
                baselines,
                gained,
                verdict);
    }

    private static String verdict(
            boolean found,
            @Nullable Map<String, @Nullable Object> check,
            List<Map<String, @Nullable Object>> baselines) {
        List<Map<String, @Nullable Object>> better = baselines.stream()
                .filter(row -> Objects.equals(row.get("tuned_is"), "worse")
                        || (!found && !Objects.equals(row.get("feasible_rate"), 0.0)))
                .toList();
        if (!better.isEmpty()) {
            Map<String, @Nullable Object> best = Collections.max(
                    better, Comparator.comparing(row -> (Double) Objects.requireNonNull(row.get("score"))));
            return "Tuning gained nothing: " + best.get("name") + " did better. Use --rule " + best.get("rule") + ".";
        }
        if (check == null) {
            return "The solver stopped answering, so "
                    + (found ? "these penalties are not checked." : "nothing was tuned.");
        }
        if (!found || Objects.equals(check.get("feasible_rate"), 0.0)) {
            return (found
                            ? "No job of the check was feasible, so do not rely on these penalties."
                            : "No penalties gave a feasible answer.")
                    + " Give the sampler more effort with --set, or the search a larger budget, or try another --encoding.";
        }
        List<String> alike = namesWhere(baselines, "alike");
        if (!alike.isEmpty()) {
            return "Tuning gained nothing that this check can show over "
                    + (alike.size() == baselines.size() ? "the usual rules" : String.join(" or ", alike)) + ".";
        }
        return namesWhere(baselines, "better").size() == Rule.BASELINES.size()
                ? "The tuned penalties did better than all three rules."
                : "The check had too few jobs to tell whether tuning gained anything; give it a larger budget.";
    }

    private static List<String> namesWhere(List<Map<String, @Nullable Object>> baselines, String tunedIs) {
        return baselines.stream()
                .filter(row -> tunedIs.equals(row.get("tuned_is")))
                .map(row -> String.valueOf(row.get("name")))
                .toList();
    }

    private static long count(Map<String, @Nullable Object> row, String column) {
        return (Long) Objects.requireNonNull(row.get(column));
    }
}
