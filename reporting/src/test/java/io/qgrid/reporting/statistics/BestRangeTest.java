package io.qgrid.reporting.statistics;

import static io.qgrid.reporting.testing.ExampleRun.absolute;
import static io.qgrid.reporting.testing.ExampleRun.binary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.program.Sense;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExamplePrograms;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.reporting.text.TextTables;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

class BestRangeTest {
    private static final Instance PAIR = Mdkp.of("pair", new long[] {6, 5}, new long[][] {{2, 2}}, new long[] {3});
    private static final String[] RANGE = {"multiplier_from", "multiplier_to", "too_little_data", "at_edge"};

    private final ExampleRun run = new ExampleRun("e", "ranges");

    @Test
    void theRangeSpansEveryMultiplierThatIsNotClearlyWorse() {
        run.ip(PAIR);
        repeat(6, PAIR, Map.of("0.5", "11", "1", "10", "2", "01", "3", "10", "4", "10", "10", "10", "20", "00"));
        run.sampled(PAIR, new Formulation(Encodings.BINARY, Penalty.of(Rule.DIMOD, "0.01")), "weak", "11");

        List<Map<String, Object>> best = best();

        assertThat(best)
                .extracting(RANGE)
                .containsExactly(range("1", "10", false, false), tuple(null, null, false, false));
        assertThat(best.get(0))
                .containsEntry("swept_to", new BigDecimal("20"))
                .containsEntry("optimal_rate", 1.0)
                .containsEntry("bound", 1.0)
                .containsEntry("paired_on", "repeats")
                .containsEntry("pairs", 6L);
        assertThat(best.get(1)).containsEntry("multiplier", null).containsEntry("bound", 0.1);
    }

    @Test
    void tooLittleDataIsSaidAndTheRepeatsThatItAsksForAreEnough() {
        Map<String, String> answers = Map.of("1", "11", "2", "10", "3", "01");
        repeat(3, PAIR, answers);
        assertThat(best()).extracting(RANGE).containsExactly(range("1", "3", true, false));
        assertThat(best().get(0)).containsEntry("pairs_needed", 4L);
        assertThat(text()).containsPattern("MDKP +s +too little data").contains("it takes 4 instances or repeats");

        repeat(1, PAIR, answers);
        assertThat(best()).extracting(RANGE).containsExactly(range("2", "2", false, false));
    }

    @Test
    void aCellThatHappensToBePerfectDoesNotStandAlone() {
        for (int i = 0; i < 20; i++) {
            repeat(1, PAIR.renamed("i" + i), Map.of("1", i < 2 ? "01" : "10", "2", "10", "3", i == 7 ? "11" : "10"));
        }

        assertThat(best()).extracting(RANGE).containsExactly(range("1", "3", false, true));
        assertThat(best().get(0))
                .containsEntry("multiplier", new BigDecimal("2"))
                .containsEntry("paired_on", "instances");
    }

    @Test
    void repeatsOnOneOfManyInstancesDoNotCountAsMoreInstances() {
        for (int i = 0; i < 6; i++) {
            repeat(20, PAIR.renamed("i" + i), Map.of("1", i == 0 ? "11" : "10", "2", "10"));
        }

        assertThat(best()).extracting("multiplier_from", "pairs").containsExactly(tuple(BigDecimal.ONE, 6L));
    }

    @Test
    void aBestAtTheEdgeIsSaidUnlessNothingLiesBeyond() {
        repeat(5, PAIR, Map.of("0", "10", "1", "01", "2", "01"));
        assertThat(best()).extracting(RANGE).containsExactly(range("0", "0", false, false));

        repeat(6, PAIR, Map.of("4", "10"));
        repeat(1, PAIR, Map.of("0", "10", "1", "01", "2", "01"));
        assertThat(best()).extracting(RANGE).containsExactly(range("0", "4", false, true));
        assertThat(text()).contains("0 to 4 (edge)", "(edge): it reaches an end of the sweep");
    }

    @Test
    void groundStatesNeedNoRepeatsAndEachGroupGetsItsRange() {
        GeneralProgram program = ExamplePrograms.twoGroups("two", "agents", "jobs");
        for (String agents : List.of("10", "3", "0.5")) {
            List.of("4", "6").forEach(jobs -> run.exact(program, absolute("1", "jobs", jobs, "agents", agents)));
        }

        assertThat(best()).extracting(RANGE).containsExactly(range("1", "1", false, true));
        assertThat((List<?>) best().get(0).get("group_ranges"))
                .extracting("group", "multiplier_from", "multiplier_to")
                .containsExactly(
                        tuple("agents", new BigDecimal("3"), BigDecimal.TEN),
                        tuple("jobs", new BigDecimal("6"), new BigDecimal("6")));
    }

    @Test
    void oneInfeasibleGroundStateAmongManyInstancesCounts() {
        for (int i = 0; i < 20; i++) {
            Instance pair = Mdkp.of("i" + i, new long[] {6, i == 0 ? 5 : 1}, new long[][] {{2, 2}}, new long[] {3});
            List.of("0.5", "1", "2").forEach(multiplier -> run.exact(pair, binary(multiplier)));
        }

        assertThat(best()).extracting(RANGE).containsExactly(range("1", "2", false, true));
    }

    @Test
    void whereEveryScoreIsZeroTheLeastAbsoluteGapIsBest() {
        GeneralProgram program = ExamplePrograms.pickOne("zero", Sense.MIN, 0, 0, 3, 7);
        run.ip(program);
        repeat(6, program, Map.of("1", "000", "2", "001", "4", "010", "8", "010", "16", "001"));

        assertThat(best()).extracting(RANGE).containsExactly(range("4", "8", false, false));
        assertThat(best().get(0)).containsEntry("score", 0.0).containsEntry("mean_absolute_gap", 3.0);
    }

    @Test
    void aSamplerWithNothingFeasibleIsPointedToTune() {
        repeat(1, PAIR, Map.of("1", "11"));
        assertThat(text()).contains("none feasible", "qgrid tune");

        repeat(1, PAIR, Map.of("2", "10"));
        assertThat(text()).doesNotContain("qgrid tune");
    }

    private void repeat(int times, Instance instance, Map<String, String> choiceByMultiplier) {
        for (int i = 0; i < times; i++) {
            choiceByMultiplier.forEach((multiplier, choice) -> run.sampled(instance, binary(multiplier), "s", choice));
        }
    }

    private static Tuple range(String from, String to, boolean tooLittleData, boolean atEdge) {
        return tuple(new BigDecimal(from), new BigDecimal(to), tooLittleData, atEdge);
    }

    private List<Map<String, Object>> best() {
        try (Store store = Stores.fill(Store.inMemory(), run.messages())) {
            return Stores.statistics(store)
                    .bestMultipliers(false, new Filter(Map.of("readout", "lowest-energy")), Page.Slice.first(10))
                    .rows();
        }
    }

    private String text() {
        try (Store store = Stores.fill(Store.inMemory(), run.messages())) {
            return TextTables.of(
                    Stores.statistics(store), store.experiments().get(0).progress());
        }
    }
}
