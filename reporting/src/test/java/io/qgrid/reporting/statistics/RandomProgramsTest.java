package io.qgrid.reporting.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.program.Bits;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.sample.Sample;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the tables against a calculation in Java, which works on each model's own variables and numbers. */
class RandomProgramsTest {
    private static final Page.Slice ALL = Page.Slice.first(10_000);
    private static final List<GeneralProgram> PROGRAMS = new ArrayList<>();
    private static final List<Sampled> JOBS = new ArrayList<>();
    private static Store store;
    private static Statistics statistics;

    /** One readout of a job. Objective and optimum are null where there is none. */
    private record Reading(GeneralProgram program, BigDecimal objective, BigDecimal optimum) {
        Double absoluteGap() {
            return objective == null ? null : objective.subtract(optimum).abs().doubleValue();
        }

        boolean optimal() {
            return objective != null && objective.compareTo(optimum) == 0;
        }

        Double gap() {
            if (objective == null || (optimum.signum() == 0 && !optimal())) {
                return null;
            }
            return optimal() ? 0 : absoluteGap() / optimum.abs().doubleValue();
        }

        double score() {
            if (objective == null || objective.signum() != optimum.signum()) {
                return 0;
            }
            return optimal()
                    ? 1
                    : objective.abs().min(optimum.abs()).doubleValue()
                            / objective.abs().max(optimum.abs()).doubleValue();
        }
    }

    private record Sampled(int position, Reading lowest, Reading best, BigDecimal energy, String multiplier) {}

    @BeforeAll
    static void run() {
        Random random = new Random(16);
        ExampleRun run = new ExampleRun("e", "programs");
        for (int p = 0; p < 160; p++) {
            GeneralProgram program = Programs.tiny(random).renamed("p" + p);
            PROGRAMS.add(program);
            run.ip(program);
            BigDecimal optimum =
                    bestOf(program, Qubos.states(program.program().decisions()).toList());
            for (String multiplier : List.of("0.05", "2")) {
                Formulation formulation = ExampleRun.binary(multiplier);
                Qubo qubo = formulation.qubo(program.program());
                List<long[]> states = random.longs(
                                1 + random.nextInt(8),
                                0,
                                1L << program.program().decisions())
                        .mapToObj(bits -> qubo.withBestSlack(new long[] {bits}))
                        .toList();
                Tally tally = new Tally(qubo);
                states.forEach(tally::add);
                Sample lowest = tally.readout().lowest();
                JOBS.add(new Sampled(
                        run.add(program, formulation, "s", Map.of(), Outcome.of(tally, false))
                                .getPosition(),
                        new Reading(program, bestOf(program, List.of(lowest.state())), optimum),
                        new Reading(program, bestOf(program, states), optimum),
                        lowest.energy(),
                        multiplier));
            }
        }
        store = Stores.fill(Store.inMemory(), run.messages());
        statistics = Stores.statistics(store);
    }

    @AfterAll
    static void close() {
        store.close();
    }

    @Test
    void theProgramsCoverTheCornerCases() {
        assertThat(JOBS.stream().map(Sampled::lowest))
                .anyMatch(answer -> answer.optimum() == null)
                .anyMatch(answer -> answer.objective() != null && answer.gap() == null)
                .anyMatch(answer -> answer.gap() != null && answer.gap() > 1 && answer.score() > 0)
                .anyMatch(answer -> answer.gap() != null && answer.gap() > 1 && answer.score() == 0)
                .anyMatch(answer -> answer.gap() != null
                        && answer.gap() > 0
                        && answer.optimum().signum() < 0);
        assertThat(JOBS.stream().map(RandomProgramsTest::verdict)).contains("optimal", "too-weak", "missed", null);
    }

    @Test
    void eachJobHasItsObjectiveGapAndVerdictInTheUsersTerms() {
        List<Map<String, Object>> rows = statistics.jobs(Filter.ALL, ALL).rows();
        for (Sampled job : JOBS) {
            Map<String, Object> row = rows.get(job.position());
            assertThat(row)
                    .containsEntry("status", "ok")
                    .containsEntry(
                            "sense", job.lowest().program().data().sense().label())
                    .containsEntry("verdict", verdict(job));
            assertNumber(row, "optimum", job.lowest().optimum());
            Map.of("", job.lowest(), "best_feasible_", job.best()).forEach((prefix, answer) -> {
                assertNumber(row, prefix + "objective", answer.objective());
                assertNumber(row, prefix + "gap", answer.gap());
                assertNumber(row, prefix + "absolute_gap", answer.absoluteGap());
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "size", "multiplier", "size,multiplier"})
    void eachCellHasTheMeansAndIntervalsOfItsJobs(String by) {
        Grouping grouping = new Grouping(by.contains("size"), by.contains("multiplier"));
        List<Map<String, Object>> cells = statistics
                .cells(grouping, new Filter(Map.of("solver", "s")), ALL)
                .rows();

        assertThat(cells).hasSize((grouping.bySize() ? PROGRAMS.size() : 1) * (grouping.byMultiplier() ? 2 : 1));
        for (Map<String, Object> cell : cells) {
            List<Sampled> jobs = JOBS.stream()
                    .filter(job ->
                            !grouping.bySize() || job.lowest().program().id().equals(cell.get("instance_id")))
                    .filter(job -> !grouping.byMultiplier()
                            || job.multiplier().equals(cell.get("multiplier").toString()))
                    .toList();
            assertNumber(cell, "too_weak_rate", mean(jobs, job -> "too-weak".equals(verdict(job)) ? 1 : 0));
            assertNumber(cell, "missed_rate", mean(jobs, job -> "missed".equals(verdict(job)) ? 1 : 0));
            assertReadout(cell, "", jobs.stream().map(Sampled::lowest).toList());
            assertReadout(
                    cell, "best_feasible_", jobs.stream().map(Sampled::best).toList());
        }
    }

    @Test
    void instancesStateTheirOptimumOrThatThereIsNone() {
        assertThat(statistics.instances(Filter.ALL, ALL).rows()).zipSatisfy(PROGRAMS, (row, program) -> {
            BigDecimal optimum =
                    bestOf(program, Qubos.states(program.program().decisions()).toList());
            assertThat(row)
                    .containsEntry("infeasible", optimum == null)
                    .containsEntry("optimum_proven", optimum != null);
            assertNumber(row, "optimum", optimum);
        });
    }

    @Test
    void aLandscapeGivesEachStatesEnergyAtAnyMultiplier() {
        BigDecimal multiplier = new BigDecimal("0.3");
        for (GeneralProgram program : PROGRAMS) {
            for (Encoding encoding : Encodings.ALL) {
                Qubo qubo =
                        new Formulation(encoding, new Penalty(Rule.MAX_REVENUE, multiplier)).qubo(program.program());
                Landscape landscape = Landscape.of(program, encoding);
                for (Landscape.State state : landscape.states()) {
                    long[] bits = Bits.parse(state.state());
                    assertThat(multiplier.multiply(state.penalty()).subtract(state.revenue()))
                            .isCloseTo(
                                    qubo.energy(landscape.everyState() ? bits : qubo.withBestSlack(bits)),
                                    within(new BigDecimal("1e-9")));
                    assertThat(state.objective()).isEqualByComparingTo(objective(program, bits));
                    assertThat(state.revenue()).isEqualByComparingTo(toMaximise(program, state.objective()));
                }
            }
        }
    }

    private static void assertReadout(Map<String, Object> cell, String prefix, List<Reading> answers) {
        List<Reading> feasible =
                answers.stream().filter(answer -> answer.objective() != null).toList();
        List<Reading> measured =
                answers.stream().filter(answer -> answer.gap() != null).toList();
        assertNumber(
                cell,
                prefix.isEmpty() ? "feasible_rate" : "best_feasible_rate",
                (double) feasible.size() / answers.size());
        assertNumber(cell, prefix + "optimal_rate", mean(answers, answer -> answer.optimal() ? 1 : 0));
        assertNumber(cell, prefix + "mean_absolute_gap", mean(feasible, Reading::absoluteGap));
        assertNumber(
                cell,
                prefix + "mean_gap_of_misses",
                mean(measured.stream().filter(answer -> !answer.optimal()).toList(), Reading::gap));
        assertMean(cell, prefix + "mean_gap", measured, Reading::gap, Double.POSITIVE_INFINITY);
        assertMean(cell, prefix + "score", answers, Reading::score, 1);
    }

    private static void assertMean(
            Map<String, Object> cell,
            String column,
            List<Reading> answers,
            ToDoubleFunction<Reading> figure,
            double top) {
        Double mean = mean(answers, figure);
        assertNumber(cell, column, mean);
        Collection<Double> residuals = answers.stream()
                .collect(Collectors.groupingBy(
                        Reading::program, Collectors.summingDouble(answer -> figure.applyAsDouble(answer) - mean)))
                .values();
        int k = residuals.size();
        if (k < 2) {
            assertThat(cell).containsEntry(column + "_low", null).containsEntry(column + "_high", null);
            return;
        }
        double error = Math.sqrt(residuals.stream().mapToDouble(r -> r * r).sum() * k / (k - 1)) / answers.size();
        double t = studentQuantile(k - 1);
        assertThat((double) cell.get(column + "_low"))
                .as(column)
                .isCloseTo(Math.max(0, mean - t * error), within(1e-4));
        assertThat((double) cell.get(column + "_high"))
                .as(column)
                .isCloseTo(Math.min(top, mean + t * error), within(1e-4));
    }

    /** The 97.5% point, by integrating the density. With t = sqrt(df) tan(a), it is proportional to cos(a)^(df - 1). */
    private static double studentQuantile(int df) {
        int steps = 400_000;
        double[] area = new double[steps];
        Arrays.setAll(area, i -> Math.pow(Math.cos((i + 0.5) * Math.PI / 2 / steps), df - 1));
        Arrays.parallelPrefix(area, Double::sum);
        int step = -Arrays.binarySearch(area, 0.95 * area[steps - 1]) - 1;
        return Math.sqrt(df) * Math.tan((step + 0.5) * Math.PI / 2 / steps);
    }

    private static <T> Double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.isEmpty() ? null : items.stream().mapToDouble(figure).sum() / items.size();
    }

    private static void assertNumber(Map<String, Object> row, String column, Number expected) {
        if (expected == null) {
            assertThat(row).containsEntry(column, null);
        } else {
            assertThat(((Number) row.get(column)).doubleValue())
                    .as("%s of %s", column, row)
                    .isCloseTo(expected.doubleValue(), within(1e-10));
        }
    }

    private static String verdict(Sampled job) {
        Reading answer = job.lowest();
        if (answer.optimum() == null || answer.optimal()) {
            return answer.optimal() ? "optimal" : null;
        }
        BigDecimal energyOfOptimum =
                toMaximise(answer.program(), answer.optimum()).negate();
        return answer.objective() == null && job.energy().compareTo(energyOfOptimum) <= 0 ? "too-weak" : "missed";
    }

    /** The best objective among the feasible states; null where none is. */
    private static BigDecimal bestOf(GeneralProgram program, List<long[]> states) {
        return states.stream()
                .filter(state ->
                        program.data().constraints().stream().allMatch(constraint -> holds(program, constraint, state)))
                .map(state -> objective(program, state))
                .max(Comparator.comparing(objective -> toMaximise(program, objective)))
                .orElse(null);
    }

    private static BigDecimal toMaximise(GeneralProgram program, BigDecimal objective) {
        return program.data().sense() == Sense.MAX ? objective : objective.negate();
    }

    private static boolean holds(GeneralProgram program, Constraint constraint, long[] state) {
        long load = 0;
        for (int k = 0; k < constraint.variables().length; k++) {
            load += constraint.coefficients()[k]
                    * program.layout().valueOf(constraint.variables()[k], state);
        }
        return (constraint.low() == null || load >= constraint.low())
                && (constraint.high() == null || load <= constraint.high());
    }

    private static BigDecimal objective(GeneralProgram program, long[] state) {
        Polynomial objective = program.data().objective();
        long[] x = IntStream.range(0, program.items())
                .mapToLong(v -> program.layout().valueOf(v, state))
                .toArray();
        long sum = objective.constant();
        for (int v = 0; v < x.length; v++) {
            sum += objective.linear()[v] * x[v];
        }
        for (int k = 0; k < objective.products().length; k++) {
            sum += objective.products()[k]
                    * x[objective.first()[k]]
                    * x[objective.second()[k]];
        }
        return BigDecimal.valueOf(sum, objective.scale());
    }
}
