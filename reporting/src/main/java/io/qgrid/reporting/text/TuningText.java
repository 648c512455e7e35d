package io.qgrid.reporting.text;

import io.qgrid.encoding.Encodings;
import io.qgrid.input.Decimals;
import io.qgrid.input.Names;
import io.qgrid.reporting.statistics.Page;
import io.qgrid.reporting.statistics.TuningAnswer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tuning's answer in a few lines: the penalties, how to use them, and how they did. */
final class TuningText {
    private static final int MAX_GROUPS = 20;
    private static final MathContext WEIGHT_DIGITS = new MathContext(4);

    private TuningText() {}

    /** {@code instances} holds at least the first of the tuning's. */
    static List<String> sections(TuningAnswer answer, Page<Map<String, @Nullable Object>> instances) {
        String subject = instances.total() != 1
                ? "a family of " + instances.total() + " instances"
                : TextGrid.shortened(instances.rows().get(0).get("instance"), 60);
        return List.of(penalties(answer, subject), check(answer), paragraph(answer.verdict()));
    }

    private static String penalties(TuningAnswer answer, String subject) {
        Map<String, BigDecimal> multipliers = answer.multipliers();
        Map<String, List<BigDecimal>> weights = answer.weightRanges();
        List<String> flags = answer.flags();
        if (multipliers == null || weights == null || flags == null) {
            return "";
        }
        TextGrid grid = new TextGrid(4);
        grid.add("", "group", "multiplier", "weight in the file's units");
        multipliers.entrySet().stream()
                .limit(MAX_GROUPS)
                .forEach(group -> grid.add(
                        "",
                        TextGrid.shortened(group.getKey(), 40),
                        Decimals.print(group.getValue()),
                        weight(weights.getOrDefault(group.getKey(), List.of()))));
        String settings = Objects.toString(answer.settings(), "");
        return paragraph("Penalties for " + answer.solver() + (settings.isEmpty() ? "" : " (" + settings + ")") + " on "
                        + subject)
                + grid
                + (multipliers.size() > MAX_GROUPS ? "  ... and more in tuning.json\n" : "")
                + "\nFor solve and export: " + TextGrid.plain(Names.shellWords(flags), Integer.MAX_VALUE) + "\n"
                + paragraph("In your own code, a row's weight "
                        + (Encodings.BINARY.label().equals(answer.encoding())
                                ? "multiplies its squared violation"
                                : "is the lambda of this encoding")
                        + ". tuning.json has every row's.");
    }

    private static String weight(List<BigDecimal> ends) {
        List<String> shown = ends.stream()
                .map(end -> Decimals.print(end.round(WEIGHT_DIGITS)))
                .distinct()
                .toList();
        return String.join(" to ", shown) + (shown.size() > 1 ? ", by row" : "");
    }

    private static String check(TuningAnswer answer) {
        Map<String, @Nullable Object> check = answer.check();
        if (check == null) {
            return "";
        }
        List<Map<String, @Nullable Object>> rows =
                Stream.concat(Stream.of(check), answer.baselines().stream()).toList();
        boolean objectives = rows.stream().anyMatch(row -> row.get("mean_objective") != null);
        TextGrid grid = new TextGrid(5);
        grid.add("", "", "feasible", "gap", objectives ? "objective" : "");
        for (Map<String, @Nullable Object> row : rows) {
            grid.add(
                    "",
                    Objects.toString(row.get("name"), "tuned"),
                    TextGrid.rate(row.get("feasible_rate")) + interval(row, "feasible_rate", TextGrid::rate),
                    gap(row),
                    row.get("mean_objective") instanceof Double mean
                            ? Decimals.print(new BigDecimal(mean, new MathContext(5)))
                            : objectives ? "-" : "");
        }
        boolean bestFeasible = answer.readout().equals("best-feasible");
        return paragraph("After a search of " + TextGrid.count(answer.searchJobs(), "job") + ", each got "
                        + check.get("jobs") + " more on "
                        + (answer.heldOut()
                                ? TextGrid.count(check.get("instances"), "instance") + " that the search never saw"
                                : "fresh seeds")
                        + " (means, with 95% intervals)")
                + grid
                + (rows.stream().anyMatch(row -> gap(row).contains("*"))
                        ? "* The optimum is not proven: gaps are against the best value found.\n"
                        : "")
                + (rows.stream().anyMatch(row -> gap(row).startsWith("+"))
                        ? "A gap with + is in the objective's units, since the optimum is 0.\n"
                        : "")
                + (bestFeasible && answer.multipliers() != null
                        ? paragraph("Take a job's best feasible sample: " + TextGrid.rate(check.get("mean_p_feasible"))
                                + " of samples are feasible, and the lowest in energy may not be.")
                        : "");
    }

    private static String gap(Map<String, @Nullable Object> row) {
        if (row.get("mean_gap") == null && row.get("mean_absolute_gap") != null) {
            Function<@Nullable Object, String> print =
                    amount -> TextGrid.gap(new TextGrid.AbsoluteGap((Double) Objects.requireNonNull(amount)));
            return print.apply(row.get("mean_absolute_gap"))
                    + (Objects.equals(row.get("optimum_proven"), true) ? "" : "*")
                    + interval(row, "mean_absolute_gap", print);
        }
        return TextTables.gap(row, "mean_gap") + interval(row, "mean_gap", TextGrid::gap);
    }

    private static String interval(
            Map<String, @Nullable Object> row, String column, Function<@Nullable Object, String> print) {
        Object low = row.get(column + "_low");
        Object high = row.get(column + "_high");
        return Objects.equals(low, high) ? "" : " (" + print.apply(low) + " to " + print.apply(high) + ")";
    }

    private static String paragraph(String text) {
        return TextGrid.wrap(TextGrid.plain(text, 1000), "  ");
    }
}
