package io.qgrid.reporting.statistics;

import static io.qgrid.reporting.testing.ExampleRun.absolute;
import static io.qgrid.reporting.testing.ExampleRun.binary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.avro.ReadoutData;
import io.qgrid.avro.RevenueCount;
import io.qgrid.avro.SampleData;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.reporting.output.ResultRows;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The columns of one job. */
class JobRowsTest {
    private static final Instance PAIR = Mdkp.of("pair", new long[] {6, 5}, new long[][] {{2, 2}}, new long[] {3});

    private final ExampleRun sweep = new ExampleRun("e", "rows");

    @Test
    void anInfeasibleAnswerHasNoObjectiveAndNoGap() {
        sweep.ip(PAIR);
        sweep.sampled(PAIR, absolute("1"), "s", "11", "01", "01", "10");

        Map<String, Object> row = ResultRows.of(sweep.messages()).get(1);

        assertThat(row)
                .containsEntry("energy", new BigDecimal("-10"))
                .containsEntry("selection", "11")
                .containsEntry("chosen", "{1, 2}")
                .containsEntry("objective", null)
                .containsEntry("gap", null)
                .containsEntry("feasible", false)
                .containsEntry("optimal", false)
                .containsEntry("optimum", new BigDecimal("6"))
                .containsEntry("optimum_proven", true)
                .containsEntry("best_feasible_objective", new BigDecimal("6"))
                .containsEntry("best_feasible_gap", 0.0)
                .containsEntry("p_feasible", 0.75)
                .containsEntry("p_optimal", 0.25)
                .containsEntry("assignment_lambda", null)
                .containsEntry("verdict", "too-weak");
        // 2 ms for 4 samples, times ln 0.01 / ln 0.75.
        assertThat((double) row.get("tts99")).isCloseTo(0.0005 * 16.007845559302186, within(1e-15));
    }

    @Test
    void aPenaltyThatIsTooWeakIsToldFromASamplerThatMissed() {
        sweep.ip(PAIR);
        for (String lambda : List.of("4.999", "5", "5.00000000000000000001")) {
            sweep.sampled(PAIR, absolute(lambda), "s", "11");
        }
        sweep.sampled(PAIR, absolute("6"), "s", "01");
        sweep.sampled(PAIR, new Formulation(Encodings.named("unbalanced"), Penalty.of(Rule.ABSOLUTE, "1")), "s", "11");

        assertThat(jobs())
                .extracting(row -> row.get("verdict"))
                .containsExactly("optimal", "too-weak", "too-weak", "missed", "missed", null);
    }

    @Test
    void anUnprovenOptimumIsTheBestValueThatAnyJobFound() {
        sweep.sampled(PAIR, binary("1"), "s", "01");
        var reference = sweep.ip(PAIR);
        reference.setStatus("time-limit");
        reference.setReadout(ipReadout("00", 0));
        sweep.sampled(PAIR, binary("2"), "s", "10");

        assertThat(jobs())
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("optimum", new BigDecimal("6"))
                        .containsEntry("optimum_proven", false))
                .extracting(row -> row.get("gap"))
                .containsExactly(1 / 6.0, 1.0, 0.0);
    }

    @Test
    void aProofThatAnotherJobBeatsIsNoProof() {
        sweep.ip(PAIR).setReadout(ipReadout("01", 5));
        sweep.sampled(PAIR, binary("1"), "s", "10");

        assertThat(jobs().get(0)).containsEntry("optimum_proven", false).containsEntry("gap", 1 / 6.0);
    }

    @Test
    void anOptimumOfZeroGivesAGapOfZeroAndDecimalsStayExact() {
        Instance heavy = Mdkp.of("heavy", new long[] {7}, new long[][] {{2}}, new long[] {1});
        Instance tenths = Variant.MDKP.of(new Knapsack.Data(
                "tenths",
                new Amounts(new long[] {10, 20, 1000}, 2),
                List.of(new Amounts(new long[] {1, 2, 3, 3}, 1)),
                Labels.numbered(3, 1),
                null));
        sweep.sampled(heavy, binary("1"), "s", "0");
        sweep.ip(tenths);
        sweep.sampled(tenths, binary("1"), "s", "110");

        List<Map<String, Object>> rows = jobs();

        assertThat(rows.get(0)).containsEntry("optimum", BigDecimal.ZERO).containsEntry("gap", 0.0);
        assertThat(rows.get(2))
                .containsEntry("objective", new BigDecimal("0.3"))
                .containsEntry("optimum", new BigDecimal("10"))
                .containsEntry("gap", 0.97)
                .containsEntry("p_optimal", 0.0)
                .containsEntry("tts99", null);
    }

    @Test
    void detailsFollowTheFixedColumnsByNameAndNeverReplaceOne() {
        sweep.sampled(PAIR, binary("1"), "s", "10")
                .setDetails(Map.of("zeta", 1L, "GAP", "wide", "tie", true, "mixed", 2L, "=cmd", "x", "lambdas", "own"));
        sweep.sampled(PAIR, binary("2"), "s", "10").setDetails(Map.of("zeta", 0.5, "mixed", "two", "a\"b'; --", 3L));

        List<Map<String, Object>> rows = ResultRows.of(sweep.messages());

        assertThat(rows.get(0).keySet())
                .startsWith("job_id", "instance", "variant")
                .containsSequence(
                        "verdict",
                        "detail_=cmd",
                        "detail_GAP",
                        "a\"b'; --",
                        "detail_lambdas",
                        "mixed",
                        "tie",
                        "zeta",
                        "sense")
                .endsWith("sense", "absolute_gap", "lambdas", "best_feasible_absolute_gap", "group_multipliers");
        assertThat(rows.get(0))
                .containsEntry("gap", 0.0)
                .containsEntry("zeta", 1.0)
                .containsEntry("mixed", "2")
                .containsEntry("tie", true);
        assertThat(rows.get(1)).containsEntry("a\"b'; --", 3L).containsEntry("tie", null);
    }

    private List<Map<String, Object>> jobs() {
        try (Store store = Stores.fill(Store.inMemory(), sweep.messages())) {
            return Stores.statistics(store)
                    .jobs(Filter.ALL, Page.Slice.first(100))
                    .rows();
        }
    }

    private static ReadoutData ipReadout(String state, long revenue) {
        SampleData sample = new SampleData(state, Long.toString(-revenue));
        return new ReadoutData(1L, sample, sample, List.of(new RevenueCount(revenue, 1L)));
    }
}
