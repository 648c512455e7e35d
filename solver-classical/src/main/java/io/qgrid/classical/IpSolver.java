package io.qgrid.classical;

import io.qgrid.input.Decimals;
import io.qgrid.program.BinaryProgram;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;

/** The integer program. Status {@code ok} means that its one sample is proven optimal. */
public final class IpSolver implements Solver {
    @Override
    public SolverSpec spec() {
        return ClassicalSpec.IP;
    }

    @Override
    public void prepare() {
        CpSat.load();
    }

    @Override
    public Outcome solve(Task task) {
        BinaryProgram program = task.qubo().program();
        Optimum optimum = Optimum.find(program, task.budget(), 1);
        Outcome outcome = Outcome.of(new Tally(task.qubo()).add(optimum.state()), !optimum.isProven());
        String bound = Decimals.print(program.objective().unscale(optimum.bound()));
        return optimum.isProven() ? outcome : outcome.noting("not proven optimal; the optimum is at most " + bound);
    }
}
