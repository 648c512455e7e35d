package io.qgrid.reporting.text;

import io.qgrid.input.Decimals;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.statistics.Filter;
import io.qgrid.reporting.statistics.Grouping;
import io.qgrid.reporting.statistics.Page;
import io.qgrid.reporting.statistics.Statistics;
import io.qgrid.solver.spec.ClassicalSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An experiment's tables for a terminal of 100 columns. The answer comes last, where the eye is when it ends. */
public final class TextTables {
    static final String THEOREM = "Above the theorem's bound, every ground state is optimal.\n";

    private static final Page.Slice CELLS = Page.Slice.first(20_000);
    private static final Page.Slice LINES = Page.Slice.first(120);
    private static final Page.Slice NOTES = Page.Slice.first(6);
    private static final int MAX_SWEPT_SERIES = 12;
    private static final int NAME_WIDTH = 32;
    private static final String LEGEND = """
            feas: the answer is feasible.  opt: it is optimal.  gap: mean gap of the feasible answers.
            weak: the penalty was too weak, so that an infeasible state reaches the optimum's energy or less.
            """;
    private static final String TUNE =
            "Where none was feasible, 'qgrid tune FILE --solver NAME' searches far wider, and for each group.\n";
    private static final String SIZES =
            "Sizes are items x dimensions (MDKP) or items x knapsacks (MUKP), over all multipliers.\n";

    private final Statistics statistics;
    private final Page<Map<String, @Nullable Object>> totals;
    private final List<Series> series;
    private final SeriesNames names;
    private final ProgramTables programs;
    private final List<String> sections = new ArrayList<>();

    private TextTables(Statistics statistics) {
        this.statistics = statistics;
        totals = statistics.cells(Grouping.TOTAL, Filter.ALL, LINES);
        series = totals.rows().stream().map(Series::of).distinct().toList();
        names = new SeriesNames(series);
        programs = new ProgramTables(statistics, names);
    }

    public static String of(Statistics statistics, Progress progress) {
        List<String> sections = statistics
                .tuning()
                .map(answer -> TuningText.sections(answer, statistics.instances(Filter.ALL, Page.Slice.first(1))))
                .orElseGet(() -> new TextTables(statistics).sections(progress));
        return Stream.concat(sections.stream(), Stream.of(disputes(statistics), problems(statistics)))
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private List<String> sections(Progress progress) {
        addHeading(progress);
        addSweeps();
        sections.add(programs.overview());
        addTotals();
        addBest();
        addKey();
        addUnproven();
        return sections;
    }

    /** A star marks a gap against a value that is not proven optimal. */
    static String gap(Map<String, @Nullable Object> row, String column) {
        boolean unproven = row.get(column) != null && Boolean.FALSE.equals(row.get("optimum_proven"));
        return TextGrid.gap(row.get(column)) + (unproven ? "*" : "");
    }

    private void addHeading(Progress progress) {
        String done = progress.done() < progress.total() ? String.format(Locale.ROOT, "%,d of ", progress.done()) : "";
        sections.add(TextGrid.plain(progress.name(), 50) + ": " + done + TextGrid.count(progress.total(), "job") + ", "
                + progress.state() + "\n");
    }

    private void addSweeps() {
        List<Series> swept = series.stream().filter(Series::takesQubo).toList();
        if (swept.size() > MAX_SWEPT_SERIES) {
            sections.add("So many solver settings leave no room for tables by multiplier and size: see summary.csv.\n");
            return;
        }
        List<Map.Entry<String, SweepTable>> tables = new ArrayList<>();
        totals.rows().stream()
                .filter(row -> Series.of(row).takesQubo() && !ProgramTables.isProgram(row))
                .map(row -> String.valueOf(row.get("variant")))
                .distinct()
                .sorted()
                .forEach(variant -> tables.add(Map.entry(
                        variant.toUpperCase(Locale.ROOT),
                        new SweepTable(cells(Grouping.MULTIPLIER, variant), cells(Grouping.SIZE, variant)))));
        String legend = LEGEND + (tables.isEmpty() ? "" : SIZES) + programs.sweepNotes();
        tables.addAll(programs.sweeps());
        for (Map.Entry<String, SweepTable> table : tables) {
            sections.add(table.getKey() + ", lowest-energy sample of each job\n"
                    + table.getValue().text(swept, names, false));
            sections.add(table.getKey() + ", best feasible sample of each job\n"
                    + table.getValue().text(swept, names, true));
        }
        if (!tables.isEmpty()) {
            boolean thinned = tables.stream().anyMatch(table -> table.getValue().isThinned());
            sections.add(legend + (thinned ? "Only some multipliers are shown; summary.csv has them all.\n" : ""));
        }
    }

    private List<Map<String, @Nullable Object>> cells(Grouping grouping, String variant) {
        return statistics.cells(grouping, new Filter(Map.of("variant", variant)), CELLS).rows().stream()
                .filter(row -> Series.of(row).takesQubo())
                .toList();
    }

    private void addTotals() {
        TextGrid grid = new TextGrid(2);
        grid.add("", "", "", "", "penalty", "sampler", "", "CPU time");
        grid.add("", "", "answers", "optimal", "too weak", "missed", "gap", "per job");
        Stream<Map<String, @Nullable Object>> byVariant = totals.rows().stream()
                .filter(row -> !ProgramTables.isProgram(row) || programs.isCut())
                .sorted(Comparator.comparing(TextTables::subject));
        Stream.concat(byVariant, programs.totals().stream())
                .forEach(row -> grid.add(
                        subject(row),
                        names.name(Series.of(row)),
                        String.format(Locale.ROOT, "%,d", (Long) row.get("answered")),
                        TextGrid.rate(row.get("optimal_rate")),
                        TextGrid.rate(Series.of(row).takesQubo() ? row.get("too_weak_rate") : null),
                        TextGrid.rate(Series.of(row).takesQubo() ? row.get("missed_rate") : null),
                        gap(row, "mean_gap"),
                        TextGrid.time(row.get("mean_cpu_seconds"))));
        if (totals.total() > 0) {
            boolean skips = totals.rows().stream()
                    .anyMatch(row ->
                            !ProgramTables.isProgram(row) && row.get("skipped") instanceof Long jobs && jobs > 0);
            sections.add("All jobs, by their lowest-energy sample\n" + grid + more(totals, "summary.csv")
                    + (skips ? "A solver that skipped jobs is judged on the rest: compare it by size.\n" : ""));
        }
    }

    private void addBest() {
        Page<Map<String, @Nullable Object>> best = statistics.bestMultipliers(false, Filter.ALL, LINES);
        List<Map<String, @Nullable Object>> rows = best.rows().stream()
                .filter(row -> !ProgramTables.isProgram(row))
                .toList();
        TextGrid grid = new TextGrid(3);
        grid.add("", "", "lowest energy", "", "", "best feasible");
        grid.add("", "", "multipliers", "opt", "gap", "multipliers", "opt", "gap", "bound");
        // Rows come in pairs, one for each readout.
        for (int i = 0; i + 1 < rows.size(); i += 2) {
            Map<String, @Nullable Object> lowest = rows.get(i);
            Map<String, @Nullable Object> feasible = rows.get(i + 1);
            List<String> lowestRange = BestRanges.lines(lowest, Decimals::print);
            List<String> feasibleRange = BestRanges.lines(feasible, Decimals::print);
            grid.add(
                    subject(lowest),
                    names.name(Series.of(lowest)),
                    lowestRange.get(0),
                    TextGrid.rate(lowest.get("optimal_rate")),
                    gap(lowest, "mean_gap"),
                    feasibleRange.get(0),
                    TextGrid.rate(feasible.get("optimal_rate")),
                    gap(feasible, "mean_gap"),
                    TextGrid.bound(lowest.get("bound")));
            for (int line = 1; line < Math.max(lowestRange.size(), feasibleRange.size()); line++) {
                grid.add("", "", lineOf(lowestRange, line), "", "", lineOf(feasibleRange, line));
            }
        }
        if (!rows.isEmpty()) {
            // Programs sort last, so a page that reaches them holds every knapsack.
            boolean whole = rows.size() < best.rows().size();
            sections.add("Multipliers that did best, with the figures of the very best\n" + grid
                    + (whole ? "" : more(best, "report.html")) + THEOREM);
        }
        sections.add(programs.best(false));
        sections.add(programs.best(true));
        List<Map<String, @Nullable Object>> shown =
                Stream.concat(rows.stream(), programs.bestRows().stream()).toList();
        sections.add(BestRanges.notes(shown) + (hasSamplerWithNothingFeasible(shown) ? TUNE : ""));
    }

    private void addKey() {
        sections.add(programs.key() + names.key());
    }

    private void addUnproven() {
        if (totals.rows().stream().anyMatch(row -> Boolean.FALSE.equals(row.get("optimum_proven")))) {
            sections.add("* Not every optimum is proven: gap and optimal are against the best value found.\n");
        }
    }

    private static String disputes(Statistics statistics) {
        Page<Map<String, @Nullable Object>> disputed =
                statistics.instances(new Filter(Map.of("stated_optimum_differs", "true")), NOTES);
        StringBuilder text = new StringBuilder("Stated optima that differ from ours\n");
        for (Map<String, @Nullable Object> row : disputed.rows()) {
            String found = (Boolean.TRUE.equals(row.get("optimum_proven")) ? "the proven optimum is " : "we found ")
                    + TextGrid.number(row.get("optimum"));
            String ours = Boolean.TRUE.equals(row.get("infeasible")) ? "it is infeasible" : found;
            text.append(TextGrid.wrap(
                    "  " + TextGrid.plain(row.get("instance"), 60) + ": its file states "
                            + TextGrid.number(row.get("stated_optimum")) + ", but " + ours,
                    "    "));
        }
        return disputed.total() > 0 ? text + more(disputed, "report.html") : "";
    }

    private static String problems(Statistics statistics) {
        Page<Map<String, @Nullable Object>> problems = statistics.problems(Filter.ALL, NOTES);
        StringBuilder text = new StringBuilder("Failed and skipped jobs\n");
        for (Map<String, @Nullable Object> row : problems.rows()) {
            text.append(TextGrid.wrap(
                    "  " + TextGrid.plain(row.get("solver"), NAME_WIDTH) + ", " + TextGrid.count(row.get("jobs"), "job")
                            + " " + row.get("status") + ": " + TextGrid.plain(row.get("message"), 400),
                    "    "));
        }
        return problems.total() > 0 ? text + more(problems, "results.csv") : "";
    }

    /** What a line is about: a knapsack variant, one program, or all programs. */
    private static String subject(Map<String, @Nullable Object> row) {
        if (row.get("instance") != null) {
            return TextGrid.shortened(row.get("instance"), ProgramTables.NAME_WIDTH);
        }
        return ProgramTables.isProgram(row)
                ? "all programs"
                : String.valueOf(row.get("variant")).toUpperCase(Locale.ROOT);
    }

    private static boolean hasSamplerWithNothingFeasible(List<Map<String, @Nullable Object>> best) {
        return best.stream()
                .anyMatch(row -> row.get("multiplier") == null
                        && Objects.equals(row.get("readout"), "best-feasible")
                        && !Series.of(row).solver().equals(ClassicalSpec.RANDOM.label()));
    }

    private static String lineOf(List<String> lines, int index) {
        return index < lines.size() ? lines.get(index) : "";
    }

    private static String more(Page<?> page, String file) {
        return page.total() > page.rows().size() ? "  ... and more in " + file + "\n" : "";
    }
}
