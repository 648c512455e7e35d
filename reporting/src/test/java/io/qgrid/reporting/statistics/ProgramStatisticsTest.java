package io.qgrid.reporting.statistics;

import static io.qgrid.reporting.testing.ExamplePrograms.infeasible;
import static io.qgrid.reporting.testing.ExamplePrograms.pickOne;
import static io.qgrid.reporting.testing.ExamplePrograms.stating;
import static io.qgrid.reporting.testing.ExamplePrograms.twoGroups;
import static io.qgrid.reporting.testing.ExampleRun.absolute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.Sense;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Programs;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The corner cases of general programs, with values worked out by hand. */
class ProgramStatisticsTest {
    private static final Page.Slice ALL = Page.Slice.first(1000);
    private static final Filter SAMPLER = new Filter(Map.of("solver", "s"));

    private final ExampleRun run = new ExampleRun("e", "programs");
    private final Store store = Store.inMemory();

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void aMinimisedObjectiveKeepsItsSignAndConstant() {
        GeneralProgram program = pickOne("p", Sense.MIN, -10, 6, 16);
        run.ip(program);
        run.sampled(program, absolute("100"), "s", "01");
        // The empty choice has the energy -10 + lambda, and the optimum -4.
        run.sampled(program, absolute("6"), "s", "00");
        run.sampled(program, absolute("6.01"), "s", "00");

        List<Map<String, Object>> jobs = statistics().jobs(SAMPLER, ALL).rows();

        assertThat(jobs.get(0))
                .containsEntry("sense", "min")
                .containsEntry("optimum", new BigDecimal("-4"))
                .containsEntry("objective", new BigDecimal("6"))
                .containsEntry("energy", new BigDecimal("6"))
                .containsEntry("absolute_gap", new BigDecimal("10"))
                .containsEntry("gap", 2.5);
        assertThat(jobs).extracting("verdict").containsExactly("missed", "too-weak", "missed");
    }

    @Test
    void aMissedOptimumOfZeroIsFeasibleButHasNoGap() {
        GeneralProgram zero = pickOne("zero", Sense.MIN, -2, 2, 5);
        GeneralProgram four = pickOne("four", Sense.MIN, 0, 4, 6);
        for (GeneralProgram program : List.of(zero, four)) {
            run.sampled(program, absolute("9"), "s", "10");
            run.sampled(program, absolute("9"), "s", "01");
        }
        Statistics statistics = statistics();

        assertThat(statistics.jobs(SAMPLER, ALL).rows()).extracting("gap").containsExactly(0.0, null, 0.0, 0.5);
        Map<String, Object> cell =
                statistics.cells(Grouping.TOTAL, SAMPLER, ALL).rows().get(0);
        assertThat(cell)
                .containsEntry("feasible_rate", 1.0)
                .containsEntry("mean_gap", 0.5 / 3)
                .containsEntry("mean_gap_of_misses", 0.5)
                .containsEntry("mean_absolute_gap", (3 + 2) / 4.0);
        assertThat((double) cell.get("score")).isCloseTo((1 + 0 + 1 + 4 / 6.0) / 4, within(1e-12));
    }

    @Test
    void hugeGapsOverflowNoSumAndTheirIntervalIsNotCutAtOne() {
        for (long gap : new long[] {899_000_000_000_000L, 901_000_000_000_000L}) {
            GeneralProgram program = pickOne("p" + gap, Sense.MIN, 1, 0, gap);
            run.ip(program);
            for (int repeat = 0; repeat < 3; repeat++) {
                run.sampled(program, absolute("1"), "s", "01");
            }
        }

        Map<String, Object> cell =
                statistics().cells(Grouping.TOTAL, SAMPLER, ALL).rows().get(0);

        // The standard error is 10^12, and Student's t for two instances 12.706205.
        Map.of(
                        "mean_gap",
                        9e14,
                        "mean_absolute_gap",
                        9e14,
                        "mean_gap_low",
                        887.293795e12,
                        "mean_gap_high",
                        912.706205e12)
                .forEach((column, value) ->
                        assertThat((double) cell.get(column)).as(column).isCloseTo(value, withinPercentage(1e-7)));
        assertThat((double) cell.get("score")).isBetween(0.0, 1e-12);
    }

    @Test
    void infeasibilityNeedsAProofThatNoJobContradicts() {
        Outcome claim = Outcome.without(Status.OK, "").with("infeasible", true);
        run.ip(infeasible("proven"));
        run.sampled(infeasible("proven"), absolute("1"), "s", "11");
        run.add(infeasible("hearsay"), null, "other", Map.of(), claim);
        run.add(infeasible("late"), null, "ip", Map.of(), Outcome.without(Status.TIME_LIMIT, ""));
        GeneralProgram feasible = pickOne("contradicted", Sense.MIN, 0, 1, 2);
        run.add(feasible, null, "ip", Map.of(), claim);
        run.sampled(feasible, absolute("1"), "t", "10");
        Statistics statistics = statistics();

        assertThat(statistics.instances(Filter.ALL, ALL).rows())
                .extracting("infeasible")
                .containsExactly(true, false, false, false);
        assertThat(statistics.jobs(SAMPLER, ALL).rows().get(0))
                .containsEntry("optimum", null)
                .containsEntry("verdict", null);
        assertThat(statistics.cells(Grouping.SIZE, SAMPLER, ALL).rows().get(0))
                .containsEntry("feasible_rate", 0.0)
                .containsEntry("mean_absolute_gap", null)
                .containsEntry("optimum_proven", null);
    }

    @Test
    void anUnprovenOptimumDisputesOnlyAWorseClaim() {
        for (Sense sense : Sense.values()) {
            for (String stated : List.of("-4", "-3", "-2")) {
                run.sampled(stating(stated, pickOne("p" + stated, sense, -5, 2, 2)), absolute("9"), "s", "10");
            }
        }
        run.ip(stating("2", infeasible("none")));

        assertThat(statistics().instances(Filter.ALL, ALL).rows())
                .extracting("stated_optimum_differs")
                .containsExactly(false, false, true, true, false, false, true);
    }

    @Test
    void criticalMultipliersAboveOneStretchTheHistogram() {
        for (double multiplier : new double[] {0.2, 1, 3.5}) {
            Outcome outcome = Outcome.without(Status.OK, "").with("critical_multiplier", multiplier);
            run.add(pickOne("p" + multiplier, Sense.MIN, 0, 1, 2), null, "critical-penalty", Map.of(), outcome);
        }
        Statistics statistics = statistics();

        Map<String, Object> spread =
                statistics.critical(false, Filter.ALL, ALL).rows().get(0);
        assertThat(spread)
                .containsEntry("instances", 3L)
                .containsEntry("max", 3.5)
                .containsEntry("histogram_top", 4.0);
        assertThat(spread.get("histogram")).hasToString("[1, 0, 0, 0, 1" + ", 0".repeat(12) + ", 1, 0, 0]");
        assertThat(statistics.critical(true, Filter.ALL, ALL).rows())
                .extracting("instance", "histogram_top")
                .containsExactly(tuple("p0.2", 1.0), tuple("p1.0", 1.0), tuple("p3.5", 4.0));
    }

    @Test
    void theBoundNeedsEveryInstanceAndEveryGroup() {
        GeneralProgram packing = Programs.linear(Sense.MAX, new long[] {6, 5}, new long[] {2, 2, 0, 3})
                .renamed("packing");
        run.sampled(packing, absolute("9", "row", "5.9"), "s", "10");
        run.sampled(packing, absolute("9", "row", "6"), "s", "10");
        run.sampled(pickOne("pick", Sense.MIN, 0, 1, 2), absolute("9", "row", "6"), "s", "10");
        Statistics statistics = statistics();

        assertThat(statistics.cells(Grouping.SIZE_AND_MULTIPLIER, SAMPLER, ALL).rows())
                .extracting("bound")
                .containsExactly(null, 6.0, null);
        assertThat(statistics.cells(Grouping.TOTAL, SAMPLER, ALL).rows().get(0)).containsEntry("bound", null);
    }

    @Test
    void aSweepOfGroupsAloneHasCellsAndABestPoint() {
        GeneralProgram program = twoGroups("two", "agents", "jobs");
        run.ip(program);
        for (String agents : List.of("10", "3", "0.5")) {
            for (String jobs : List.of("4", "6")) {
                run.exact(program, absolute("1", "jobs", jobs, "agents", agents));
            }
        }
        // This program has neither group, and its perfect score must not hide the other's best point.
        run.exact(pickOne("other", Sense.MAX, 0, 1, 0), absolute("1"));
        Statistics statistics = statistics();
        Filter own = new Filter(Map.of("instance_id", program.id(), "solver", "qubo-exact"));

        assertThat(statistics.cells(Grouping.SIZE_AND_MULTIPLIER, own, ALL).rows())
                .extracting("group_multipliers", "optimal_rate")
                .containsExactly(
                        tuple("agents=0.5 jobs=4", 0.0),
                        tuple("agents=0.5 jobs=6", 0.0),
                        tuple("agents=3 jobs=4", 0.0),
                        tuple("agents=3 jobs=6", 1.0),
                        tuple("agents=10 jobs=4", 0.0),
                        tuple("agents=10 jobs=6", 1.0));
        for (boolean bySize : List.of(false, true)) {
            assertThat(statistics
                            .bestMultipliers(bySize, new Filter(Map.of("readout", "lowest-energy")), ALL)
                            .rows())
                    .extracting("group_multipliers", "score")
                    .containsExactly(tuple(null, 1.0), tuple("agents=3 jobs=6", 1.0));
        }
        assertThat(statistics
                        .jobs(new Filter(Map.of("group_multipliers", "agents=3 jobs=4")), ALL)
                        .rows())
                .extracting("lambdas")
                .containsExactly(Map.of("agents", new BigDecimal("3"), "jobs", new BigDecimal("4")));
        Outline outline = statistics.outline(100);
        assertThat(outline.groupMultipliers()).hasToString("{agents=[0.5, 3, 10], jobs=[4, 6]}");
        assertThat(outline.sizes()).extracting("instance").containsExactly("other", "two");
    }

    @Test
    void variablesTimesConstraintsMayExceedAnInt() {
        List<Variable> variables = IntStream.range(0, 50_000)
                .mapToObj(v -> new Variable("x" + v, 0, 1))
                .toList();
        List<Constraint> constraints = IntStream.range(0, 50_000)
                .mapToObj(c -> new Constraint("c" + c, "c", new int[] {c}, new long[] {1}, 0, null, 1L))
                .toList();
        Polynomial objective = new Polynomial(0, new long[50_000], new int[0], new int[0], new long[0], 0);
        Instance large = new GeneralProgram(
                new GeneralProgram.Definition("large", Sense.MIN, variables, objective, constraints, null));
        run.add(large, null, "s", Map.of(), Outcome.without(Status.SKIPPED, "too large"));
        run.ip(pickOne("small", Sense.MIN, 0, 1, 2));
        List<String> names = new ArrayList<>();

        statistics().instancesBySize(50_000, instance -> names.add(instance.name()));
        statistics().instancesBySize(49_999, instance -> names.add(instance.name()));

        assertThat(names).containsExactly("small", "large", "small");
    }

    @Test
    void aSheetHasTheUsersNumbersAndSigns() throws IOException {
        GeneralProgram program = new GeneralProgram(new GeneralProgram.Definition(
                "p",
                Sense.MIN,
                List.of(new Variable("n", -1, 4), new Variable("b", 0, 1)),
                new Polynomial(15, new long[] {-5, 20}, new int[] {0}, new int[] {1}, new long[] {3}, 1),
                List.of(
                        new Constraint("idle", "g", new int[] {1}, new long[] {1}, 0, null, 1L),
                        new Constraint("cover", "g", new int[] {0, 1}, new long[] {1, 3}, 1, 2L, null)),
                null));
        ObjectMapper json = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

        // Over the bits, cover has the coefficients 1, 2, 2 and 3, whose mean is 2.
        assertThat(json.readTree(json.writeValueAsString(InstanceSheet.of(program))))
                .isEqualTo(json.readTree("""
                {"name": "p", "variant": "program", "sense": "min",
                 "variables": [{"name": "n", "low": -1, "high": 4, "worths": [1, 2, 2]},
                               {"name": "b", "low": 0, "high": 1, "worths": [1]}],
                 "objective": {"constant": 1.5, "linear": [-0.5, 2.0], "first": [0], "second": [1], "products": [0.3]},
                 "constraints": [
                   {"name": "idle", "group": "g", "variables": [1], "coefficients": [1], "low": null, "high": 1,
                    "decimals": 0, "balanced_factor": null},
                   {"name": "cover", "group": "g", "variables": [0, 1], "coefficients": [0.1, 0.3], "low": 0.2,
                    "high": null, "decimals": 1, "balanced_factor": 0.25}]}"""));
    }

    private Statistics statistics() {
        return Stores.statistics(Stores.fill(store, run.messages()));
    }
}
