package io.qgrid.reporting.statistics;

import static io.qgrid.reporting.testing.ExampleRun.binary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Expected intervals and quantiles come from SciPy and NumPy, applied to the gaps that the comments give. */
class StatisticsTest {
    private static final Page.Slice ALL = Page.Slice.first(1000);
    private static final Instance THREE = knapsack("three", 3, new long[] {9, 4, 1}, 3, 3, 3);
    private static final Instance PAIR = knapsack("pair", 3, new long[] {6, 5}, 2, 2);
    private static final Instance PAPER = knapsack("paper", 3, new long[] {3, 4}, 2, 3);

    private final ExampleRun sweep = new ExampleRun("e", "statistics");
    private final Store store = Store.inMemory();

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void unequalNumbersOfJobsOnThreeInstancesCountAsThreeClusters() {
        List.of(THREE, PAIR, PAPER).forEach(sweep::ip);
        // Gaps 0, 5/9, 5/9 and none.
        List.of("100", "010", "010 110", "110").forEach(samples -> sample(THREE, samples));
        // Gaps none, 1/6, 0, and none or (best feasible) 1.
        List.of("11", "11 01", "10", "00 11").forEach(samples -> sample(PAIR, samples));
        // Gap 1/4.
        sample(PAPER, "10");
        sweep.add(PAPER, binary("1"), "s", Map.of(), Outcome.without(Status.SKIPPED, "too large"));
        sweep.add(PAPER, binary("1"), "s", Map.of(), Outcome.without(Status.FAILED, "broken"));
        sample(PAPER, "10");
        sweep.results.remove(sweep.results.size() - 1);

        Map<String, Object> cell = total("s");

        assertThat(cell)
                .containsEntry("jobs", 12L)
                .containsEntry("answered", 9L)
                .containsEntry("instances", 3L)
                .containsEntry("skipped", 1L)
                .containsEntry("failed", 1L)
                .containsEntry("unfinished", 1L)
                .containsEntry("optimum_proven", true)
                .containsEntry("tts99_cpu_seconds_median", null);
        assertInterval(cell, "feasible_rate", 6 / 9.0, 0.18297087815, 0.94698167309);
        assertInterval(cell, "optimal_rate", 2 / 9.0, 0.02539824530, 0.75801416930);
        assertInterval(cell, "mean_gap", 0.25462962963, 0, 0.68305732211);
        assertInterval(cell, "score", 0.49691358025, 0.31397135242, 0.67985580808);
        assertInterval(cell, "best_feasible_rate", 7 / 9.0, 0.24198583070, 0.97460175470);
        assertInterval(cell, "best_feasible_optimal_rate", 2 / 9.0, 0.02539824530, 0.75801416930);
        assertInterval(cell, "best_feasible_mean_gap", 0.36111111111, 0.25448389808, 0.46773832415);
        Map.of(
                        "mean_gap_of_misses", 0.38194444444,
                        "best_feasible_mean_gap_of_misses", 0.50555555556,
                        "too_weak_rate", 0.0,
                        "missed_rate", 7 / 9.0,
                        "mean_p_feasible", 5.5 / 9,
                        "mean_p_optimal", 2 / 9.0,
                        "mean_cpu_seconds", 0.00205555556,
                        "cpu_seconds_q1", 0.0015,
                        "cpu_seconds_median", 0.002,
                        "cpu_seconds_q3", 0.0025)
                .forEach((column, value) ->
                        assertThat((double) cell.get(column)).as(column).isCloseTo(value, within(1e-10)));
    }

    @Test
    void oneJobPerInstanceGivesTheTextbookIntervals() {
        for (int i = 0; i < 20; i++) {
            Instance instance = knapsack("i" + i, 1, new long[] {20 + i, 19 + i}, 1, 1);
            sweep.ip(instance);
            // Gap 1 / (20 + i), or none.
            sample(instance, i < 17 ? "01" : "11");
        }

        Map<String, Object> cell = total("s");

        assertInterval(cell, "feasible_rate", 0.85, 0.63958113526, 0.94763125410);
        assertInterval(cell, "mean_gap", 0.03687173763, 0.03332038370, 0.04042309156);
    }

    @Test
    void repeatingJobsOnTheSameInstancesDoesNotNarrowAnInterval() {
        for (Instance instance : List.of(PAIR, PAPER)) {
            sweep.ip(instance);
            sweep.sampled(instance, binary("1"), "once", "01");
            for (int repeat = 0; repeat < 20; repeat++) {
                sweep.sampled(instance, binary("1"), "often", "01");
            }
        }

        assertThat(total("often").get("optimal_rate_low"))
                .isEqualTo(total("once").get("optimal_rate_low"));
    }

    @Test
    void aSweepOfOneMultiplierHasTheSameCellsByMultiplierWithAndWithoutRepeats() {
        ExampleRun plain = ExampleRun.typical("plain", 3, "0.5");
        ExampleRun repeated = ExampleRun.typical("repeated", 3, "0.5", "0.5");
        for (ExampleRun one : List.of(plain, repeated)) {
            Stores.fill(store, one.messages());
            Statistics statistics =
                    new Statistics(store.session(), store.experiment(one.id).orElseThrow());
            Filter filter = new Filter(Map.of("solver", "random", "items", "4"));
            var cells =
                    statistics.cells(Grouping.SIZE_AND_MULTIPLIER, filter, ALL).rows();
            cells.forEach(cell -> cell.put("multiplier", null));

            assertThat(cells)
                    .hasSize(4)
                    .isEqualTo(statistics.cells(Grouping.SIZE, filter, ALL).rows());
        }
    }

    @Test
    void studentsQuantilesAreRight() {
        Map<Integer, Double> quantiles =
                Map.of(1, 12.7062047, 4, 2.7764451, 9, 2.2621572, 10, 2.2281389, 30, 2.0422725, 1000, 1.9623391);
        try (Session session = Stores.fill(store, sweep.messages()).session()) {
            Definitions.ofEverything(session, store.experiments().get(0));
            quantiles.forEach((df, expected) -> assertThat((double)
                            session.rows("SELECT t975(?) AS t", df).get(0).get("t"))
                    .isCloseTo(expected, within(1e-5)));
        }
    }

    @Test
    void theMedianTimeToSolutionCountsJobsThatNeverSawTheOptimum() {
        // 0.5 ms, 1 ms with half of its two samples optimal, and never.
        List.of("10", "10 01", "01").forEach(samples -> sample(PAIR, samples));

        assertThat((double) total("s").get("tts99_cpu_seconds_median"))
                .isCloseTo(0.0005 * Math.log(0.01) / Math.log(0.5), within(1e-15));
    }

    @Test
    void anAnswerIsNoMissWhileNoFeasibleRevenueIsKnown() {
        sample(PAIR, "11");

        assertThat(total("s")).containsEntry("missed_rate", 0.0).containsEntry("too_weak_rate", 0.0);
        assertThat(statistics().jobs(Filter.ALL, ALL).rows().get(0)).containsEntry("verdict", null);
    }

    @Test
    void feasibilityAgreesWithTheReferenceGroundStates() {
        int feasible = 0;
        List<Cases.Case> cases = Cases.small().stream()
                .filter(c -> c.instance().program().decisions() <= 12
                        && c.instance().variant().equals("mukp"))
                .toList();
        for (Cases.Case c : cases) {
            sweep.exact(c.instance(), binary("0.5"));
            feasible += c.expected().at("/ground_states/0/feasible").asBoolean() ? 1 : 0;
        }

        assertThat(feasible).isBetween(1, cases.size() - 1);
        assertThat(total("qubo-exact")).containsEntry("feasible_rate", (double) feasible / cases.size());
    }

    @Test
    void aSecondPenaltyBelowTheBoundVoidsIt() {
        Instance twoSacks = Mukp.of("sacks", new long[][] {{3, 5}}, new long[] {2}, new long[] {3, 4});
        for (String second : List.of("0.5", "1")) {
            Penalty both = new Penalty(Rule.MAX_REVENUE, BigDecimal.TEN).with(Lambdas.SECOND, new BigDecimal(second));
            sweep.sampled(twoSacks, new Formulation(Encodings.BINARY, both), "s", "10");
        }

        assertThat(statistics().cells(Grouping.MULTIPLIER, Filter.ALL, ALL).rows())
                .extracting(cell -> cell.get("bound"))
                .containsExactly(null, 1.0);
    }

    @Test
    void criticalMultipliersAreSummedUpWithTheirHistogram() {
        double[] multipliers = {0, 0.15, 0.16, 1};
        for (int i = 0; i < multipliers.length; i++) {
            Outcome outcome = Outcome.without(Status.OK, "")
                    .with("critical_multiplier", multipliers[i])
                    .with("critical_penalty", 6 * multipliers[i])
                    .with("critical_penalty_upper", i == 1 ? 6 : 6 * multipliers[i]);
            sweep.add(knapsack("i" + i, 3, new long[] {6, 5}, 2, 2), null, "critical-penalty", Map.of(), outcome);
        }

        Map<String, Object> spread =
                statistics().critical(false, Filter.ALL, ALL).rows().get(0);

        assertThat(spread)
                .containsEntry("instances", 4L)
                .containsEntry("unproven", 1L)
                .containsEntry("max", 1.0);
        assertThat((double) spread.get("mean")).isCloseTo(0.3275, within(1e-12));
        assertThat(spread.get("histogram")).hasToString("[1, 0, 1, 1" + ", 0".repeat(15) + ", 1]");
    }

    @Test
    void theLandscapeOfThePapersExampleIsItsEquation27() {
        Landscape landscape = Landscape.of(PAPER, Encodings.BINARY);

        assertThat(landscape.states()).hasSize(16).allSatisfy(state -> {
            int[] z = state.state().chars().map(bit -> bit - '0').toArray();
            int energy = 13 * z[0] + 32 * z[1] + 4 * z[2] + 16 * z[3];
            energy += z[0] * (48 * z[1] - 16 * z[2] - 32 * z[3]) - z[1] * (24 * z[2] + 48 * z[3]) + 16 * z[2] * z[3];
            assertThat(state.penalty().subtract(state.revenue())).isEqualByComparingTo(BigDecimal.valueOf(energy));
        });
    }

    private void sample(Instance instance, String samples) {
        sweep.sampled(instance, binary("1"), "s", samples.split(" "));
    }

    private Statistics statistics() {
        return Stores.statistics(Stores.fill(store, sweep.messages()));
    }

    private Map<String, Object> total(String solver) {
        return statistics()
                .cells(Grouping.TOTAL, new Filter(Map.of("solver", solver)), ALL)
                .rows()
                .get(0);
    }

    private static void assertInterval(Map<String, Object> cell, String column, double value, double low, double high) {
        assertThat((double) cell.get(column)).as(column).isCloseTo(value, within(1e-10));
        assertThat((double) cell.get(column + "_low")).as(column).isCloseTo(low, within(1e-7));
        assertThat((double) cell.get(column + "_high")).as(column).isCloseTo(high, within(1e-7));
    }

    private static Instance knapsack(String name, long capacity, long[] revenues, long... weights) {
        return Mdkp.of(name, revenues, new long[][] {weights}, new long[] {capacity});
    }
}
