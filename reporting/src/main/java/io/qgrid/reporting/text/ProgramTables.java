package io.qgrid.reporting.text;

import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.program.Sense;
import io.qgrid.reporting.statistics.Filter;
import io.qgrid.reporting.statistics.Grouping;
import io.qgrid.reporting.statistics.Page;
import io.qgrid.reporting.statistics.Statistics;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections on an experiment's general programs. Programs have little in common, so each gets its own lines. */
final class ProgramTables {
    static final int NAME_WIDTH = 20;

    private static final int MAX_LISTED = 20;
    private static final int MAX_SWEEPS = 4;
    private static final Filter PROGRAMS = new Filter(Map.of("variant", GeneralProgram.VARIANT));
    private static final Page.Slice CELLS = Page.Slice.first(20_000);
    private static final Page.Slice LINES = Page.Slice.first(120);
    private static final String BEST_FEASIBLE = "best_feasible_";

    /** An instance's row, with its cells over all multipliers, its cells by multiplier, and its best multipliers. */
    private record Listed(
            Map<String, @Nullable Object> instance,
            List<Map<String, @Nullable Object>> totals,
            List<Map<String, @Nullable Object>> cells,
            List<Map<String, @Nullable Object>> best) {
        String name(int width) {
            return TextGrid.shortened(instance.get("instance"), width);
        }

        /** Whether there is a penalty to study and the program may be feasible. */
        boolean hasPenaltyFigures() {
            return !cells.isEmpty()
                    && !Objects.equals(instance.get("constraints"), 0)
                    && !Objects.equals(instance.get("infeasible"), true);
        }
    }

    private final Page<Map<String, @Nullable Object>> instances;
    private final List<Listed> listed = new ArrayList<>();
    private final SeriesNames names;

    ProgramTables(Statistics statistics, SeriesNames names) {
        this.names = names;
        instances = statistics.instances(PROGRAMS, CELLS);
        if (instances.total() > 0) {
            // Statistics keeps these tables, so each program's filter then only picks rows.
            statistics.cells(Grouping.SIZE, PROGRAMS, Page.Slice.first(0));
            statistics.bestMultipliers(true, PROGRAMS, Page.Slice.first(0));
        }
        for (Map<String, @Nullable Object> instance :
                instances.rows().stream().limit(MAX_LISTED).toList()) {
            Filter own = new Filter(Map.of("instance_id", String.valueOf(instance.get("instance_id"))));
            List<Map<String, @Nullable Object>> cells =
                    statistics.cells(Grouping.SIZE_AND_MULTIPLIER, own, CELLS).rows().stream()
                            .filter(cell -> Series.of(cell).takesQubo())
                            .toList();
            List<Map<String, @Nullable Object>> totals =
                    statistics.cells(Grouping.SIZE, own, LINES).rows();
            List<Map<String, @Nullable Object>> best =
                    statistics.bestMultipliers(true, own, LINES).rows();
            Stream.of(cells, totals, best).flatMap(List::stream).forEach(row -> adapt(row, instance));
            listed.add(new Listed(instance, totals, cells, best));
        }
    }

    static boolean isProgram(Map<String, @Nullable Object> row) {
        return GeneralProgram.VARIANT.equals(row.get("variant"));
    }

    /** Whether some programs have no lines of their own. */
    boolean isCut() {
        return instances.total() > listed.size();
    }

    /** For each program and series, the cell over all multipliers. */
    List<Map<String, @Nullable Object>> totals() {
        return listed.stream().flatMap(program -> program.totals().stream()).toList();
    }

    /** The tables by multiplier, each under its title. */
    List<Map.Entry<String, SweepTable>> sweeps() {
        return listed.stream()
                .filter(Listed::hasPenaltyFigures)
                .limit(MAX_SWEEPS)
                .map(program -> Map.entry(program.name(60), new SweepTable(program.cells(), List.of())))
                .toList();
    }

    /** What the legend of the tables by multiplier says of programs. */
    String sweepNotes() {
        return listed.stream().filter(Listed::hasPenaltyFigures).count() > MAX_SWEEPS
                ? "Only " + MAX_SWEEPS + " programs are shown by multiplier; summary.csv has them all.\n"
                : "";
    }

    /** Each program with its optimum. Beyond the listed ones, those without a feasible answer are counted. */
    String overview() {
        if (listed.isEmpty()) {
            return "";
        }
        TextGrid grid = new TextGrid(2);
        grid.add("", "", "variables", "constraints", "optimum");
        for (Listed program : listed) {
            Map<String, @Nullable Object> instance = program.instance();
            grid.add(
                    program.name(36),
                    Sense.MIN.label().equals(instance.get("sense")) ? "minimise" : "maximise",
                    String.format(Locale.ROOT, "%,d", (Integer) instance.get("items")),
                    String.format(Locale.ROOT, "%,d", (Integer) instance.get("constraints")),
                    optimum(instance));
        }
        long infeasible = instances.rows().stream()
                .filter(row -> Objects.equals(row.get("infeasible"), true))
                .count();
        long unanswered = instances.rows().stream()
                        .filter(row -> row.get("optimum") == null)
                        .count()
                - infeasible;
        return "Programs\n" + grid
                + (isCut()
                        ? "  ... and " + TextGrid.count(instances.total() - listed.size(), "other")
                                + " in summary.csv\n"
                        : "")
                + (infeasible > 0
                        ? "For " + TextGrid.count(infeasible, "program")
                                + ", ip proved that no choice meets every constraint, so no penalty can help.\n"
                        : "")
                + (unanswered > 0
                        ? "For " + TextGrid.count(unanswered, "program")
                                + ", no job found a feasible answer, and none proved that there is none.\n"
                        : "");
    }

    /** The rows that {@link #best} shows. */
    List<Map<String, @Nullable Object>> bestRows() {
        return listed.stream()
                .filter(Listed::hasPenaltyFigures)
                .flatMap(program -> program.best().stream())
                .toList();
    }

    /** The best multipliers under one readout; empty where no program has any. */
    String best(boolean bestFeasible) {
        List<List<String>> lines = new ArrayList<>();
        boolean bounded = false;
        for (Listed program : listed.stream().filter(Listed::hasPenaltyFigures).toList()) {
            MultiplierAxes axes = new MultiplierAxes(program.cells());
            for (Map<String, @Nullable Object> best : program.best()) {
                if (Objects.equals(best.get("readout"), "best-feasible") == bestFeasible) {
                    lines.addAll(bestLines(program, best, BestRanges.lines(best, axes::rounded)));
                    bounded |= best.get("bound") != null;
                }
            }
        }
        if (lines.isEmpty()) {
            return "";
        }
        lines.add(0, List.of("", "", "multipliers", "feas", "opt", "gap", "bound"));
        TextGrid grid = new TextGrid(3);
        for (List<String> line : lines) {
            grid.add(line.stream().limit(bounded ? 7 : 6).toArray(String[]::new));
        }
        return "Multipliers that did best by the " + (bestFeasible ? "best feasible" : "lowest-energy")
                + " sample, with the figures of the very best\n" + grid
                + (bounded && bestFeasible ? TextTables.THEOREM : "");
    }

    /** Explains the notations that only programs need, where the tables can hold them. */
    String key() {
        List<Map<String, @Nullable Object>> cells =
                listed.stream().flatMap(program -> program.cells().stream()).toList();
        List<@Nullable Object> gaps = Stream.concat(cells.stream(), totals().stream())
                .flatMap(cell -> Stream.of(cell.get("mean_gap"), cell.get(BEST_FEASIBLE + "mean_gap")))
                .toList();
        return (cells.stream()
                                .anyMatch(cell -> cell.get("group_multipliers") != null
                                        || cell.get("assignment_multiplier") != null)
                        ? "A multiplier without a name is that of every group that has none of its own.\n"
                        : "")
                + (gaps.stream().anyMatch(gap -> TextGrid.gap(gap).endsWith("x"))
                        ? "A gap of 200x is 200 times the optimum's magnitude.\n"
                        : "")
                + (gaps.stream().anyMatch(TextGrid.AbsoluteGap.class::isInstance)
                        ? "A gap with + is in the objective's units, since the optimum is 0.\n"
                        : "");
    }

    private List<List<String>> bestLines(Listed program, Map<String, @Nullable Object> best, List<String> ranges) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of(
                program.name(NAME_WIDTH),
                names.name(Series.of(best)),
                ranges.get(0),
                TextGrid.rate(best.get("feasible_rate")),
                TextGrid.rate(best.get("optimal_rate")),
                TextTables.gap(best, "mean_gap"),
                TextGrid.bound(best.get("bound"))));
        ranges.stream().skip(1).forEach(range -> lines.add(List.of("", "", range)));
        return lines;
    }

    /** Without an optimum there are no verdicts, and at an optimum of 0 the absolute gap takes the gap's place. */
    private static void adapt(Map<String, @Nullable Object> cell, Map<String, @Nullable Object> instance) {
        if (!(instance.get("optimum") instanceof BigDecimal optimum)) {
            cell.keySet().removeAll(List.of("too_weak_rate", "missed_rate"));
        } else if (optimum.signum() == 0) {
            for (String readout : List.of("", BEST_FEASIBLE)) {
                if (cell.get(readout + "mean_absolute_gap") instanceof Double amount) {
                    cell.put(readout + "mean_gap", new TextGrid.AbsoluteGap(amount));
                }
            }
        }
    }

    private static String optimum(Map<String, @Nullable Object> instance) {
        if (instance.get("optimum") == null) {
            return Objects.equals(instance.get("infeasible"), true) ? "infeasible" : "none found";
        }
        return TextGrid.number(instance.get("optimum"))
                + (Objects.equals(instance.get("optimum_proven"), true) ? "" : "*");
    }
}
