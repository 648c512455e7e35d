package io.qgrid.reporting.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.qgrid.encoding.Encodings;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.statistics.Filter;
import io.qgrid.reporting.statistics.Grouping;
import io.qgrid.reporting.statistics.Landscape;
import io.qgrid.reporting.statistics.Outline;
import io.qgrid.reporting.statistics.Page;
import io.qgrid.reporting.statistics.ProgramSheet;
import io.qgrid.reporting.statistics.Statistics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * report.html: the dashboard's page with the API's answers inside, each as JSON, gzipped, in base 64. Every part has a
 * budget and is cut to fit it, which the page then says. With the page itself they add up to less than 10 MB.
 */
public final class Report {
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .addMixIn(ProgramSheet.class, WithoutObjective.class);
    private static final int KB = 1000;
    private static final int MAX_ROWS = 20_000;
    private static final int MAX_JOBS = 25_000;
    /** Each job's row holds a character per decision bit, several times over, and all rows are in memory at once. */
    private static final int MAX_JOBS_TIMES_VARIABLES = 20_000_000;

    private static final int MIN_JOBS = 100;
    private static final int MAX_STATES = 25_000;
    private static final int DIGITS_OF_A_DOUBLE = 15;

    /** A table by columns, which compresses far better than by rows. */
    record Columns(long total, Map<String, List<@Nullable Object>> columns) {}

    /** The page never reads a program's objective, which for a QUBO is nearly all of its sheet. */
    @JsonIgnoreProperties("objective")
    private interface WithoutObjective {}

    private final Statistics statistics;
    private final StringBuilder parts = new StringBuilder();

    private Report(Statistics statistics) {
        this.statistics = statistics;
    }

    public static String of(Statistics statistics, Progress progress) {
        Report report = new Report(statistics);
        report.add("progress", 50 * KB, 0, none -> progress);
        report.add("outline", 250 * KB, MAX_ROWS, report::outline);
        report.addTables();
        Sheets sheets = new Sheets(statistics);
        Set<String> explained =
                report.add("sheets", 600 * KB, Sheets.MAX_NUMBERS, sheets::upTo).keySet();
        report.add("jobs", 2000 * KB, report.jobLimit(), limit -> report.jobs(limit, explained));
        report.add("landscapes", 200 * KB, MAX_STATES, report::landscapes);
        return WebPage.with(report.parts.toString());
    }

    private void addTables() {
        addTable("statistics", 300, range -> statistics.cells(Grouping.TOTAL, Filter.ALL, range));
        addTable("statistics-size", 600, range -> statistics.cells(Grouping.SIZE, Filter.ALL, range));
        addTable("statistics-multiplier", 1300, range -> statistics.cells(Grouping.MULTIPLIER, Filter.ALL, range));
        addTable(
                "statistics-size,multiplier",
                2200,
                range -> statistics.cells(Grouping.SIZE_AND_MULTIPLIER, Filter.ALL, range));
        addTable("best-multipliers", 100, range -> statistics.bestMultipliers(false, Filter.ALL, range));
        addTable("best-multipliers-size", 200, range -> statistics.bestMultipliers(true, Filter.ALL, range));
        addTable("critical-penalties", 10, range -> statistics.critical(false, Filter.ALL, range));
        addTable("critical-penalties-size", 100, range -> statistics.critical(true, Filter.ALL, range));
        addTable("problems", 100, range -> statistics.problems(Filter.ALL, range));
        addTable("instances", 400, range -> statistics.instances(Filter.ALL, range));
    }

    private void addTable(String name, int kilobytes, Function<Page.Slice, Page<Map<String, @Nullable Object>>> table) {
        add(name, kilobytes * KB, MAX_ROWS, limit -> columns(table.apply(Page.Slice.first(limit))));
    }

    /** Halves the limit until the part fits its budget, and returns the part that did. */
    private <T> T add(String name, int budget, int limit, IntFunction<T> part) {
        T content = part.apply(limit);
        String packed = pack(content);
        if (packed.length() > budget && limit > 0) {
            return add(name, budget, limit / 2, part);
        }
        parts.append("<script type=\"text/plain\" data-part=\"%s\">%s</script>\n".formatted(name, packed));
        return content;
    }

    /** An experiment file can be long, when it lists its instances. */
    private Outline outline(int limit) {
        Outline whole = statistics.outline(limit);
        return limit == MAX_ROWS ? whole : whole.withSource("# The experiment file is in run.avro.");
    }

    private int jobLimit() {
        long variables = statistics.outline(MAX_ROWS).sizes().stream()
                .filter(Report::isOfAProgram)
                .mapToLong(size -> ((Number) Objects.requireNonNull(size.get("items"))).longValue())
                .max()
                .orElse(1);
        return (int) Math.min(MAX_JOBS, Math.max(MIN_JOBS, MAX_JOBS_TIMES_VARIABLES / variables));
    }

    /**
     * The page names an answer's variables from its bits and the instance's sheet. It has no use for {@code chosen}, nor
     * for the bits of a program without a sheet, and these would take the room of other jobs.
     *
     * @param explained the ids of the instances that have a sheet
     */
    private Columns jobs(int limit, Set<String> explained) {
        Page<Map<String, @Nullable Object>> page = statistics.someJobs(limit);
        for (Map<String, @Nullable Object> job : page.rows()) {
            job.remove("chosen");
            if (isOfAProgram(job) && !explained.contains(String.valueOf(job.get("instance_id")))) {
                job.put("selection", null);
                job.put("best_feasible_selection", null);
            }
        }
        return columns(page);
    }

    private static boolean isOfAProgram(Map<String, @Nullable Object> row) {
        return GeneralProgram.VARIANT.equals(row.get("variant"));
    }

    /** By instance id and encoding, with a space between. */
    private Map<String, Landscape> landscapes(int states) {
        List<String> encodings = statistics.outline(MAX_ROWS).series().stream()
                .map(series -> Objects.toString(series.get("encoding"), Encodings.BINARY.label()))
                .distinct()
                .limit(Encodings.ALL.size() + 1L)
                .toList();
        Map<String, Landscape> landscapes = new LinkedHashMap<>();
        int[] left = {states};
        statistics.instancesBySize(Sheets.MAX_NUMBERS, instance -> {
            if (instance.program().decisions() <= Landscape.MAX_DECISIONS) {
                encodings.forEach(encoding -> left[0] -= addLandscape(landscapes, instance, encoding));
            }
            return --left[0] > 0;
        });
        return landscapes;
    }

    /** Returns how many states that added. */
    private static int addLandscape(Map<String, Landscape> landscapes, Instance instance, String encoding) {
        try {
            Landscape landscape = Landscape.of(instance, Encodings.named(encoding));
            landscapes.put(instance.id() + " " + encoding, landscape);
            return landscape.states().size();
        } catch (InputException tooLarge) {
            // The encoding cannot hold this instance, and its jobs say so.
            return 0;
        }
    }

    private static Columns columns(Page<Map<String, @Nullable Object>> page) {
        Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
        for (Map<String, @Nullable Object> row : page.rows()) {
            row.forEach((name, value) ->
                    columns.computeIfAbsent(name, key -> new ArrayList<>()).add(forPage(value)));
        }
        return new Columns(page.total(), columns);
    }

    /**
     * Seven digits of a statistic are plenty for a chart, and take half the room. An exact decimal that JavaScript
     * would round goes as text.
     */
    private static @Nullable Object forPage(@Nullable Object value) {
        if (value instanceof BigDecimal exact && exact.precision() > DIGITS_OF_A_DOUBLE) {
            return exact.toPlainString();
        }
        return value instanceof Double number ? (Object) number.floatValue() : value;
    }

    private static String pack(Object part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(bytes)) {
            JSON.writeValue(zip, part);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
