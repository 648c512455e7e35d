package io.qgrid.classical;

import io.qgrid.classical.cpsat.CpSat;
import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.program.BinaryProgram;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;

/** The critical penalty as a job. Its one sample is the best feasible choice, and the rest are details. */
public final class CriticalPenaltySolver implements Solver {
    @Override
    public SolverSpec spec() {
        return ClassicalSpec.CRITICAL_PENALTY;
    }

    @Override
    public void prepare() {
        CpSat.load();
    }

    @Override
    public Outcome solve(Task task) {
        BinaryProgram program = task.qubo().program();
        CriticalPenalty critical = CriticalPenalty.find(program, task.budget());
        Outcome outcome = IpSolver.outcome(
                task.qubo(),
                critical.optimum(),
                !critical.isProven() || !critical.optimum().isProven());
        if (!critical.exists()) {
            return outcome;
        }
        outcome = outcome.with("critical_penalty", critical.lower().doubleValue())
                .with("critical_penalty_upper", critical.upper().doubleValue())
                .with("critical_multiplier", critical.multiplier(program))
                // Without the braces a spreadsheet reads 3/4 as a date.
                .with("critical_fraction", "{" + critical.lower() + "}");
        long[] forcing = critical.forcing();
        if (forcing != null) {
            outcome = outcome.with("critical_choice", new Outcome.Choice(forcing));
        }
        if (!critical.isProven()) {
            return outcome.noting("not proven; critical_penalty is a lower bound");
        }
        return critical.optimum().isProven() ? outcome : outcome.noting("the sample is not proven optimal");
    }
}
