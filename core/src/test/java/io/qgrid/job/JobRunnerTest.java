package io.qgrid.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Encodings;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobRunnerTest {
    private static final Instance PAIR = Qubos.knapsack(new long[] {6, 5}, new long[] {2, 2}, 3);
    private static final Settings NONE = new Settings(Map.of());

    private record Scripted(Function<Task, Outcome> script) implements Solver {
        @Override
        public SolverSpec spec() {
            return ClassicalSpec.QUBO_EXACT;
        }

        @Override
        public Outcome solve(Task task) {
            return script.apply(task);
        }
    }

    private static Outcome enumerate(Task task) {
        Tally tally = new Tally(task.qubo());
        Qubos.states(task.qubo().variables()).forEach(tally::add);
        return Outcome.of(tally, false);
    }

    private static Job job(String encoding, Rule rule, String multiplier, Settings settings) {
        return Job.planned(
                PAIR, new Relaxation(Encodings.named(encoding), Penalty.of(rule, multiplier)), "s", settings, 1, 1);
    }

    private static Result run(Function<Task, Outcome> script, Job job) {
        return JobRunner.run(new Scripted(script), job, 2, new Cancellation());
    }

    @ParameterizedTest
    @CsvSource({"max-revenue,3", "revenue-sum,6", "dimod,30", "absolute,0.5"})
    void lambdaIsTheMultiplierTimesTheRule(String rule, BigDecimal lambda) {
        Result result = run(JobRunnerTest::enumerate, job("binary", Rule.named(rule), "0.5", NONE));
        assertThat(result.attempt().lambdas().capacity()).isEqualByComparingTo(lambda);
    }

    @Test
    void theAdaptiveRuleEndsWithinOnePercentOfTheCriticalPenalty() {
        Result result = run(JobRunnerTest::enumerate, job("binary", Rule.ADAPTIVE, "1", NONE));
        BigDecimal found = result.attempt().lambdas().capacity();
        assertThat(found.doubleValue()).isBetween(5.0, 5.05);
        assertThat(result.outcome().readout().lowest().feasible()).isTrue();
        assertThat((String) result.outcome().details().get("adaptive_trail"))
                .startsWith("lambda 6 feasible; lambda 1.5 infeasible; lambda 3.75 infeasible");
        Result doubled = run(JobRunnerTest::enumerate, job("binary", Rule.ADAPTIVE, "2", NONE));
        assertThat(doubled.attempt().lambdas().capacity()).isEqualByComparingTo(found.add(found));
    }

    @Test
    void theAdaptiveRuleSaysWhenNoPenaltyHelps() {
        Result result = run(
                task -> Outcome.of(new Tally(task.qubo()).add(new long[] {3}), false),
                job("binary", Rule.ADAPTIVE, "1", NONE));
        assertThat(result.outcome().message()).isEqualTo("no penalty tried gave a feasible answer");
    }

    @Test
    void aThrowOnAnyThreadBecomesAFailedResult() {
        Result result = run(
                task -> {
                    task.parallel(8, i -> Objects.checkIndex(i, 5));
                    return enumerate(task);
                },
                job("binary", Rule.DIMOD, "1", NONE));
        assertThat(result.outcome().status()).isEqualTo(Status.FAILED);
        assertThat(result.outcome().message()).contains("IndexOutOfBoundsException");
    }

    @Test
    void resultsOfAnInexactEncodingSaySo() {
        assertThat(run(JobRunnerTest::enumerate, job("unbalanced", Rule.MAX_REVENUE, "1", NONE))
                        .outcome()
                        .message())
                .contains("may be infeasible");
    }

    @Test
    void seedsFollowContentButNotThreadsOrSpelling() {
        Job job = job("binary", Rule.MAX_REVENUE, "1", NONE);
        assertThat(job("binary", Rule.MAX_REVENUE, "1.00", NONE).id()).isEqualTo(job.id());
        assertThat(job("binary", Rule.MAX_REVENUE, "1", new Settings(Map.of("threads", "2")))
                        .seed())
                .isEqualTo(job.seed());
        assertThat(job("binary", Rule.MAX_REVENUE, "1.02", NONE).seed()).isNotEqualTo(job.seed());
    }
}
