package io.qgrid.solver;

import io.qgrid.qubo.Qubo;
import java.util.Optional;

/** Solves tasks, several at once. The samples depend on the task's QUBO, settings and seed, and on nothing else. */
public interface Solver {
    SolverSpec spec();

    /** Loads what the first job would otherwise be timed for. Called before every job's clock starts, on any thread. */
    default void prepare() {}

    Outcome solve(Task task);

    /** Why this solver would skip such a task. Cheap, and asked before {@link #solve}. */
    default Optional<String> refusal(Qubo qubo, Settings settings) {
        return Optional.empty();
    }
}
