package io.qgrid.reporting.statistics;

import static io.qgrid.reporting.testing.ExampleRun.absolute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.avro.TuningData;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Jobs;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.program.Sense;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExamplePrograms;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TuningAnswerTest {
    /** The choices 100, 010 and 001 cost the constant and 0, 3 and 7 more. 000 is infeasible. */
    private static GeneralProgram program(long constant) {
        return ExamplePrograms.pickOne("pick", Sense.MIN, constant, 0, 3, 7);
    }

    @Test
    void theCheckHasWilsonsAndStudentsIntervalsOverItsOwnJobs() {
        TuningAnswer answer = check(program(10), "100 010 010 001 000", "000", "000", "000");

        assertThat(answer.check())
                .containsEntry("jobs", 5L)
                .containsEntry("feasible_rate", 0.8)
                .containsEntry("mean_objective", 13.25);
        // Gaps 0, 0.3, 0.3 and 0.7 have a standard error of 0.143614, and t(3) is 3.182446.
        Map.of(
                        "feasible_rate_low",
                        0.375535,
                        "feasible_rate_high",
                        0.963776,
                        "mean_gap",
                        0.325,
                        "mean_gap_low",
                        0.0,
                        "mean_gap_high",
                        0.782044)
                .forEach((column, value) -> assertThat((double) answer.check().get(column))
                        .as(column)
                        .isCloseTo(value, within(1e-5)));
    }

    @Test
    void atAnOptimumOfZeroTheAbsoluteGapHasTheIntervalAndDecides() {
        TuningAnswer answer = check(program(0), "010 010 010 010 010 100", "001", "000", "001");

        assertThat(answer.check()).containsEntry("mean_gap", null).containsEntry("mean_absolute_gap", 2.5);
        assertThat((double) answer.check().get("mean_absolute_gap_high")).isCloseTo(2.5 + 2.570582 * 0.5, within(1e-5));
        assertThat(check(program(0), "010 010 010 010", "001", "000", "001").gained())
                .isTrue();
    }

    @Test
    void aGainNeedsEveryRuleBeatenAndARuleThatDidBetterIsNamed() {
        String tuned = "010 010 010 010 010";

        assertThat(check(program(10), tuned, "001", "000", "001").gained()).isTrue();
        assertThat(check(program(10), tuned, "001", "010", "001"))
                .extracting("gained", "verdict")
                .containsExactly(false, "Tuning gained nothing that this check can show over Qiskit's default.");
        assertThat(check(program(10), tuned, "100", "010", "001").verdict())
                .isEqualTo("Tuning gained nothing: dimod's default did better. Use --rule dimod.");
        assertThat(check(program(10), "010 010 010", "000", "000", "000").verdict())
                .contains("too few jobs");
    }

    /** The search has one lucky job. Each rule gives its one choice as often as the tuned penalties have choices. */
    private static TuningAnswer check(GeneralProgram program, String tunedChoices, String... ruleChoices) {
        ExampleRun run = new ExampleRun("e", "tuning");
        String group = program.program().groups().get(0);
        run.sampled(program, absolute("1", group, "3"), "s", "100");
        Formulation choice = absolute("1", group, "2");
        run.tuning = new TuningData(true, Jobs.toData(choice), 1);
        for (String tuned : tunedChoices.split(" ", -1)) {
            run.sampled(program, choice, "s", tuned);
            for (int r = 0; r < ruleChoices.length; r++) {
                run.sampled(
                        program,
                        new Formulation(Encodings.BINARY, Penalty.of(Rule.BASELINES.get(r), "1")),
                        "s",
                        ruleChoices[r]);
            }
        }
        try (Store store = Stores.fill(Store.inMemory(), run.messages())) {
            return Stores.statistics(store).tuning().orElseThrow();
        }
    }
}
