package io.qgrid.job;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Formulation;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import java.util.Optional;

/** Takes a job to its result, the same way on the grid and in process. */
public final class JobRunner {
    private static final System.Logger LOG = System.getLogger(JobRunner.class.getName());

    private final Solver solver;
    private final Job job;
    private final JobBudget budget;

    private JobRunner(Solver solver, Job job, JobBudget budget) {
        this.solver = solver;
        this.job = job;
        this.budget = budget;
    }

    /** Never throws: whatever goes wrong becomes a {@code failed} result with its cause. */
    public static Result run(Solver solver, Job job, int spareThreads, Cancellation cancellation) {
        try {
            solver.prepare();
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            return new Result(new Attempt(outcomeOf(job, e), null, 0), 0, 0);
        }
        JobBudget budget = new JobBudget(job.settings(), spareThreads, cancellation);
        Attempt attempt = new JobRunner(solver, job, budget).run();
        if (cancellation.isRequested()) {
            attempt = attempt.with(Outcome.without(Status.CANCELLED, ""));
        }
        return new Result(attempt, budget.seconds(), budget.cpuSeconds());
    }

    /** Why the job would be skipped, found without solving it. */
    public static Optional<String> refusal(Solver solver, Job job) {
        Formulation formulation = job.formulation();
        try {
            Qubo qubo = formulation == null
                    ? Qubo.unpenalised(job.instance().program())
                    : formulation.qubo(job.instance().program());
            return solver.refusal(qubo, job.settings());
        } catch (TooLargeException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    private Attempt run() {
        Formulation formulation = job.formulation();
        if (formulation == null) {
            return new Attempt(solve(Qubo.unpenalised(job.instance().program())), null, 0);
        }
        Encoding encoding = formulation.encoding();
        Penalty penalty = formulation.penalty();
        Attempt attempt = penalty.rule() == Rule.ADAPTIVE
                ? new AdaptiveSearch(tried -> attempt(encoding, tried), budget::isSpent)
                        .run(penalty, job.instance().program())
                : attempt(encoding, penalty.lambdas(job.instance().program()));
        Outcome outcome = attempt.outcome();
        return outcome.readout() == null ? attempt : attempt.with(outcome.noting(encoding.caveat()));
    }

    private Attempt attempt(Encoding encoding, Lambdas lambdas) {
        try {
            Qubo qubo = encoding.qubo(job.instance().program(), lambdas);
            return new Attempt(solve(qubo), lambdas, qubo.variables());
        } catch (RuntimeException | OutOfMemoryError e) {
            return new Attempt(outcomeOf(job, e), lambdas, 0);
        }
    }

    private Outcome solve(Qubo qubo) {
        try {
            return solver.refusal(qubo, job.settings())
                    .map(reason -> Outcome.without(Status.SKIPPED, reason))
                    .orElseGet(() -> solver.solve(new Task(qubo, job.settings(), job.seed(), budget))
                            .naming(job.instance()::chosen));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return outcomeOf(job, e);
        }
    }

    private static Outcome outcomeOf(Job job, Throwable problem) {
        if (problem instanceof TooLargeException) {
            return Outcome.without(Status.SKIPPED, String.valueOf(problem.getMessage()));
        }
        LOG.log(System.Logger.Level.DEBUG, "job " + job.id() + " failed", problem);
        return Outcome.without(Status.FAILED, problem.toString());
    }
}
