package io.qgrid.solver;

import io.qgrid.encoding.Qubo;
import java.util.Optional;

/** Solves tasks, several at once. The samples depend on the task's QUBO, settings and seed, and on nothing else. */
public interface Solver {
    SolverSpec spec();

    Outcome solve(Task task);

    /** Why this solver would skip such a task. Cheap, and asked before {@link #solve}. */
    default Optional<String> refusal(Qubo qubo, Settings settings) {
        return Optional.empty();
    }
}
