package io.qgrid.job;

import io.qgrid.penalty.Lambdas;
import io.qgrid.solver.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A solver's outcome, with the QUBO that it had.
 *
 * @param lambdas null where the solver took the instance itself
 * @param variables 0 where there was no QUBO
 */
public record Attempt(Outcome outcome, @Nullable Lambdas lambdas, int variables) {
    Attempt with(Outcome other) {
        return new Attempt(other, lambdas, variables);
    }
}
