package io.qgrid.annealer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.input.InputException;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** A job that fails to stop would take days, so the timeout is no test of speed. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AnnealerTest {
    private static final String METHODS = "io.qgrid.annealer.Tasks#METHODS";
    private static final Qubo QUBO = Cases.named("mdkp-10-5").qubo("1.02");

    @Test
    void eachMethodHasItsDefaults() {
        assertThat(Tasks.settings("threads=1").label()).isEqualTo("method=sa reads=1000 sweeps=1000 threads=1");
        assertThat(Tasks.settings("method=slack-free").label()).isEqualTo("method=slack-free reads=128 sweeps=5000");
        assertThat(Tasks.settings("method=sqa reads=7").label()).isEqualTo("method=sqa reads=7 slices=8 sweeps=1000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "method=slackfree | slack-free",
                "reads=0 | reads: '0' is not a whole number",
                "beta-range=1 | beta-range: takes two numbers",
                "beta-range=5,0.1 | the hot (smaller) beta and then the cold",
                "beta-range=0,1 | beta-range: '0' is not a number from",
                "slices=4 | slices: applies only to method sqa",
                "method=slack-free field-range=2,1 | field-range: applies only to method sqa",
                "one-hot-rows=keep | one-hot-rows: applies only to method slack-free, not sa",
                "method=sqa field-range=1,2 | the strong field and then the weak",
                "method=sqa slices=1 | slices: '1' is not a whole number from 2"
            })
    void badSettingsAreRefusedWithTheirName(String typed, String message) {
        assertThatThrownBy(() -> Tasks.settings(typed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void resultsRecordTheScheduleAndTheKernel(String method) {
        Task task = Tasks.of(QUBO, "reads=70 sweeps=5 beta-range=0.25,4 method=" + method);
        Outcome outcome = new AnnealerSolver(AnnealingKernels.available().get(0)).solve(task);
        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.readout().samples()).isEqualTo(70);
        assertThat(outcome.details())
                .containsEntry("beta_hot", 0.25)
                .containsEntry("beta_cold", 4.0)
                .containsEntry("kernel", "java")
                .containsEntry("kernel_bits", 32L)
                .containsEntry("reads_finished", 70L);
    }

    @Test
    void theDefaultFieldFallsFromFreeSlicesToLockedOnes() {
        assertThat(Tasks.solve(QUBO, "method=sqa reads=1 sweeps=1 slices=4 beta-range=2,2")
                        .details())
                .containsEntry("field_start", 2.0)
                .containsEntry("field_end", 0.02);
    }

    @Test
    void plainAnnealingFindsEverySmallMdkpOptimumAsInThePaper() {
        Cases.small().stream()
                .filter(known -> known.toString().startsWith("mdkp"))
                .forEach(known -> {
                    Outcome outcome = Tasks.solve(known.qubo("1.02"), "method=sa");
                    assertThat(outcome.readout().bestFeasible().value())
                            .isEqualTo(known.expected().get("optimum").asLong());
                });
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void aTimeLimitEndsLongReadsColdWithTheirBestSoFar(String method) {
        Outcome outcome = Tasks.solve(QUBO, "sweeps=1000000000 time-limit=0.05 method=" + method);
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.details()).containsEntry("reads_finished", 0L);
        assertThat(outcome.readout().samples()).isEqualTo(64);
        // A state left hot has an energy in the thousands.
        assertThat(outcome.readout().lowest().energy()).isLessThan(BigDecimal.valueOf(-30));
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void aTimeLimitEndsManyReads(String method) {
        Outcome outcome = Tasks.solve(QUBO, "reads=100000000 sweeps=50 time-limit=0.1 threads=2 method=" + method);
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        long finished = (Long) outcome.details().get("reads_finished");
        assertThat(outcome.readout().samples()).isPositive().isBetween(finished, finished + 2 * 64);
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void cancellationInterruptsARead(String method) {
        Settings settings = Tasks.settings("sweeps=1000000000 method=" + method);
        Cancellation cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(cancellation::request);
        Outcome outcome =
                new AnnealerSolver().solve(new Task(QUBO, settings, 1, new JobBudget(settings, 1, cancellation)));
        assertThat(outcome.details()).containsEntry("reads_finished", 0L);
    }

    @Test
    void aTimeLimitEndsTheSearchForADefaultSchedule() {
        Qubo huge = Qubos.of(Qubos.knapsack(new long[] {1}, new long[] {1}, 400_000), "one-hot", "1");
        assertThat(Tasks.solve(huge, "reads=1 sweeps=1 time-limit=0.01").status())
                .isEqualTo(Status.TIME_LIMIT);
    }

    @Test
    void whatWouldNotFitInMemoryIsRefusedWithTheLimit() {
        Qubo large = Qubos.of(Qubos.knapsack(new long[] {1}, new long[] {1}, 5000), "one-hot", "1");
        assertThat(new AnnealerSolver().refusal(large, Tasks.settings("method=sqa")))
                .isEmpty();
        assertThat(new AnnealerSolver().refusal(large, Tasks.settings("method=sqa slices=256")))
                .hasValueSatisfying(reason -> assertThat(reason).contains("626 MiB", "512 MiB", "fewer slices"));
    }
}
