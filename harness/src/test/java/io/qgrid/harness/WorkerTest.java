package io.qgrid.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.avro.CrashMessage;
import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.job.Job;
import io.qgrid.messaging.Control;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Pause;
import io.qgrid.problem.Instance;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;
import io.qgrid.testing.Qubos;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
    private static final Instance PAIR = Qubos.knapsack(new long[] {6, 5}, new long[] {2, 2}, 3);

    private final Control control = new Control();
    private final CountDownLatch started = new CountDownLatch(1);

    @TempDir
    Path folder;

    /** Runs until it is told to stop. */
    private final class Endless implements Solver {
        @Override
        public SolverSpec spec() {
            return ClassicalSpec.IP;
        }

        @Override
        public Outcome solve(Task task) {
            started.countDown();
            while (!task.shouldStop()) {
                Pause.of(Duration.ofMillis(1));
            }
            return Outcome.of(new Tally(task.qubo()).add(new long[] {1}), true);
        }
    }

    private static JobMessage job(int submission, String timeLimit) {
        Job job = Job.planned(PAIR, null, "ip", new Settings(Map.of("time-limit", timeLimit)), 1, 0);
        return new JobMessage("e", submission, Jobs.toData(job, 0), Instances.toData(PAIR), null);
    }

    private Worker worker(CrashJournal journal) {
        return new Worker(new Service(List.of(new Endless())), control, journal);
    }

    @Test
    void cancellingInterruptsItsSubmissionAndSparesTheNext() throws Exception {
        try (CrashJournal journal = CrashJournal.open(folder)) {
            Worker worker = worker(journal);
            JobMessage job = job(1, "600");
            CompletableFuture<Optional<ResultMessage>> running =
                    CompletableFuture.supplyAsync(() -> worker.work(job, 1));
            started.await();
            assertThat(journal.leftovers())
                    .containsExactly(new CrashJournal.Entry("e", job.getJob().getId()));
            control.accept(new SubmissionMessage("e", 1, SubmissionEvent.CANCELLED, 0L));
            worker.interruptUnwanted();
            assertThat(running.get(30, TimeUnit.SECONDS)).isEmpty();
            assertThat(journal.leftovers()).isEmpty();
            assertThat(worker.work(job, 1)).isEmpty();
            assertThat(worker.work(job(2, "0.01"), 1).orElseThrow().getStatus()).isEqualTo("time-limit");
        }
    }

    @Test
    void aJobFailsAfterItsThirdCrashAndNotBefore() throws Exception {
        try (CrashJournal journal = CrashJournal.open(folder)) {
            Worker worker = worker(journal);
            JobMessage job = job(1, "0.01");
            assertThat(worker.isSuspect(job)).isFalse();
            control.accept(new CrashMessage("e", job.getJob().getId(), 2));
            assertThat(worker.isSuspect(job)).isTrue();
            assertThat(worker.work(job, 1).orElseThrow().getStatus()).isEqualTo("time-limit");
            control.accept(new CrashMessage("e", job.getJob().getId(), 3));
            assertThat(worker.work(job, 1).orElseThrow().getMessage()).contains("died 3 times");
        }
    }

    @Test
    void aJobWithBadSettingsFailsWithTheCause() throws Exception {
        try (CrashJournal journal = CrashJournal.open(folder)) {
            ResultMessage result = worker(journal).work(job(1, "soon"), 1).orElseThrow();
            assertThat(result.getStatus()).isEqualTo("failed");
            assertThat(result.getMessage()).isEqualTo("time-limit: 'soon' is not a number");
        }
    }
}
