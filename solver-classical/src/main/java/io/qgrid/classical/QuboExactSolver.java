package io.qgrid.classical;

import io.qgrid.classical.exact.GroundState;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;

/** The true ground state of a QUBO, feasible or not. */
public final class QuboExactSolver implements Solver {
    @Override
    public SolverSpec spec() {
        return ClassicalSpec.QUBO_EXACT;
    }

    @Override
    public Outcome solve(Task task) {
        Qubo qubo = task.qubo();
        GroundState ground = GroundState.find(qubo, task.budget());
        Tally tally = new Tally(qubo).add(qubo.withBestSlack(ground.decisions()));
        return ground.isProven()
                ? Outcome.of(tally, false).with("ground_state_tie", ground.isTied())
                : Outcome.of(tally, true).noting("the lowest energy found, not proven to be the ground state");
    }
}
