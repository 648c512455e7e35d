package io.qgrid.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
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

    private record Scripted(Runnable preparation, Function<Task, Outcome> script) implements Solver {
        @Override
        public void prepare() {
            preparation.run();
        }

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
                PAIR, new Formulation(Encodings.named(encoding), Penalty.of(rule, multiplier)), "s", settings, 1, 1);
    }

    private static Result run(Function<Task, Outcome> script, Job job) {
        return JobRunner.run(new Scripted(() -> {}, script), job, 2, new Cancellation());
    }

    @ParameterizedTest
    @CsvSource({"max-revenue,3", "revenue-sum,6", "dimod,30", "absolute,0.5"})
    void lambdaIsTheMultiplierTimesTheRule(String rule, BigDecimal lambda) {
        Result result = run(JobRunnerTest::enumerate, job("binary", Rule.named(rule), "0.5", NONE));
        assertThat(result.attempt().lambdas().common()).isEqualByComparingTo(lambda);
    }

    @Test
    void theAdaptiveRuleEndsWithinOnePercentOfTheCriticalPenalty() {
        Result result = run(JobRunnerTest::enumerate, job("binary", Rule.ADAPTIVE, "1", NONE));
        BigDecimal found = result.attempt().lambdas().common();
        assertThat(found.doubleValue()).isBetween(5.0, 5.05);
        assertThat(result.outcome().readout().lowest().feasible()).isTrue();
        assertThat((String) result.outcome().details().get("adaptive_trail"))
                .startsWith("lambda 6 feasible; lambda 1.5 infeasible; lambda 3.75 infeasible");
        Result doubled = run(JobRunnerTest::enumerate, job("binary", Rule.ADAPTIVE, "2", NONE));
        assertThat(doubled.attempt().lambdas().common()).isEqualByComparingTo(found.add(found));
    }

    @Test
    void theAdaptiveRuleSaysWhenNoPenaltyHelps() {
        Result result = run(
                task -> Outcome.of(new Tally(task.qubo()).add(new long[] {3}), false),
                job("binary", Rule.ADAPTIVE, "1", NONE));
        assertThat(result.outcome().message()).isEqualTo("no penalty tried gave a feasible answer");
    }

    @Test
    void theAdaptiveRuleSaysWhenItHasNoSamplesToJudge() {
        Result result = run(task -> Outcome.of(new Tally(task.qubo()), false), job("binary", Rule.ADAPTIVE, "1", NONE));
        assertThat(result.outcome().message()).contains("no penalty was searched for");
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
    void aSolverThatCannotLoadGivesAFailedResultAndIsChargedNoTime() {
        Runnable load = () -> {
            throw new UnsatisfiedLinkError("no library");
        };
        Job job = job("binary", Rule.DIMOD, "1", NONE);
        Result result = JobRunner.run(new Scripted(load, JobRunnerTest::enumerate), job, 1, new Cancellation());
        assertThat(result.outcome().status()).isEqualTo(Status.FAILED);
        assertThat(result.outcome().message()).contains("no library");
        assertThat(result.seconds()).isZero();
    }

    @Test
    void resultsOfAnInexactEncodingSaySo() {
        assertThat(run(JobRunnerTest::enumerate, job("unbalanced", Rule.MAX_REVENUE, "1", NONE))
                        .outcome()
                        .message())
                .contains("may be infeasible");
    }

    /** Stored results and published experiments rest on these values. */
    @ParameterizedTest
    @CsvSource({
        "MDKP, i169fc1c35fd8c256f1ce, j7c537a25b98fd7a4d163, 90146642373815",
        "MUKP, ia46e01561bc02b1d5fc3, j2e3914363b347d03ffdb, 161772367155971"
    })
    void generatedInstancesIdsAndSeedsAreThoseOfTheFirstRelease(
            Variant variant, String instanceId, String jobId, long seed) {
        Instance instance = KnapsackGenerator.generate(variant, 4, 2, 1, 7);
        Formulation formulation = new Formulation(Encodings.BINARY, Penalty.of(Rule.MAX_REVENUE, "1.02"));
        Job job = Job.planned(instance, formulation, "random", new Settings(Map.of("samples", "1000")), 1, 1);
        assertThat(instance.id()).isEqualTo(instanceId);
        assertThat(job.id()).isEqualTo(jobId);
        assertThat(job.seed()).isEqualTo(seed);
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
