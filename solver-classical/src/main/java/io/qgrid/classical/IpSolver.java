package io.qgrid.classical;

import io.qgrid.classical.cpsat.CpSat;
import io.qgrid.classical.exact.Optimum;
import io.qgrid.input.Decimals;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;

/** The integer program. Status {@code ok} means that its one sample is proven optimal, or that there is proven to be none. */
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
        Optimum optimum = Optimum.find(
                program,
                task.budget(),
                1,
                task.settings().find(ClassicalSpec.workLimit()).orElse(Double.POSITIVE_INFINITY));
        Outcome outcome = outcome(task.qubo(), optimum, !optimum.isProven());
        if (optimum.isProven() || optimum.isInfeasible()) {
            return outcome;
        }
        Objective objective = program.objective();
        String bound = (objective.sense() == Sense.MAX ? "at most " : "at least ")
                + Decimals.print(objective.inUserTerms(optimum.bound()));
        return outcome.noting(
                (optimum.state() == null ? "if there is one, " : "not proven optimal; ") + "the optimum is " + bound);
    }

    /** The best feasible choice as the one sample, or why there is none. */
    static Outcome outcome(Qubo qubo, Optimum optimum, boolean stoppedEarly) {
        long[] state = optimum.state();
        if (state != null) {
            return Outcome.of(new Tally(qubo).add(state), stoppedEarly);
        }
        return optimum.isInfeasible()
                ? Outcome.without(Status.OK, "the program is infeasible: no choice satisfies every constraint")
                        .with("infeasible", true)
                : Outcome.without(Status.TIME_LIMIT, "no feasible choice was found in time");
    }
}
