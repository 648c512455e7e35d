package io.qgrid.analysis.tuning;

import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.job.Result;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Results;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Solves each round on all cores of this machine, and keeps the results in a journal. */
public final class InProcessRounds implements RoundSolver, AutoCloseable {
    private final int cores = Runtime.getRuntime().availableProcessors();
    private final ExecutorService threads = Executors.newFixedThreadPool(cores);
    private final ResultJournal journal;

    /** The folder belongs to one tuning, and keeps its journal. */
    public InProcessRounds(Path folder) throws IOException {
        journal = new ResultJournal(Files.createDirectories(folder).resolve("journal"));
    }

    /** How many results an earlier run left. */
    public int resumed() {
        return journal.size();
    }

    @Override
    public List<ResultMessage> solve(ExperimentMessage announcement, List<Job> jobs, int first) {
        int spareThreads = Math.max(1, cores / Math.max(1, jobs.size() - first));
        List<CompletableFuture<ResultMessage>> results = IntStream.range(first, jobs.size())
                .mapToObj(position -> CompletableFuture.supplyAsync(
                        () -> solve(announcement.getExperimentId(), jobs.get(position), position, spareThreads),
                        threads))
                .toList();
        try {
            return results.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        journal.close();
    }

    private ResultMessage solve(String experimentId, Job job, int position, int spareThreads) {
        JobData data = Jobs.toData(job, position);
        return journal.find(data).orElseGet(() -> {
            Solver solver = InProcessSolvers.find(job.solver()).orElseThrow();
            Result result = JobRunner.run(solver, job, spareThreads, new Cancellation());
            ResultMessage message = Results.toMessage(experimentId, data, job.instance(), result);
            // A failure or a refusal may be the machine's fault, so that job is tried again on resuming.
            if (result.outcome().status() == Status.OK || result.outcome().status() == Status.TIME_LIMIT) {
                journal.add(message);
            }
            return message;
        });
    }
}
