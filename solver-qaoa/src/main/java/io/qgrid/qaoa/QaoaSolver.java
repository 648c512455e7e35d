package io.qgrid.qaoa;

import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.QaoaSpec;
import java.util.Optional;

/** The simulated QAOA. All its jobs in one JVM share a memory budget that follows from the maximum heap. */
public final class QaoaSolver implements Solver {
    private final MemoryBudget budget;

    public QaoaSolver() {
        this(MemoryBudget.OF_HEAP);
    }

    QaoaSolver(MemoryBudget budget) {
        this.budget = budget;
    }

    @Override
    public SolverSpec spec() {
        return new QaoaSpec();
    }

    @Override
    public Optional<String> refusal(Qubo qubo, Settings settings) {
        try {
            SimulationPlan.toSolve(qubo, settings, budget.total());
            return Optional.empty();
        } catch (TooLargeException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    @Override
    public Outcome solve(Task task) {
        SimulationPlan plan = SimulationPlan.toSolve(task.qubo(), task.settings(), budget.total());
        SimulationThreads threads = new TaskThreads(task);
        try {
            return budget.with(plan.bytes(), task.budget(), () -> new QaoaRun(task, plan, threads).solve());
        } catch (SimulationThreads.SimulationStopped e) {
            return Outcome.without(Status.TIME_LIMIT, "time ran out while compiling the circuit");
        }
    }
}
