package io.qgrid.classical;

import io.qgrid.program.Bits;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.ClassicalSpec;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Uniform bit strings, slack bits included: what a sampler has to beat. */
public final class RandomSolver implements Solver {
    @Override
    public SolverSpec spec() {
        return ClassicalSpec.RANDOM;
    }

    @Override
    public Outcome solve(Task task) {
        int variables = task.qubo().variables();
        int left = task.settings().whole("samples");
        SplittableRandom random = new SplittableRandom(task.seed());
        Tally tally = new Tally(task.qubo());
        long[] state = Bits.zeros(variables);
        do {
            Arrays.setAll(state, word -> random.nextLong());
            state[state.length - 1] >>>= 64 * state.length - variables;
            tally.add(state);
            left--;
        } while (left > 0 && !task.shouldStop());
        return Outcome.of(tally, left > 0);
    }
}
