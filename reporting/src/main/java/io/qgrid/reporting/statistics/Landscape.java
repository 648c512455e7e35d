package io.qgrid.reporting.statistics;

import io.qgrid.encoding.Encoding;
import io.qgrid.input.InputException;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.TooLargeException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * The energies of a tiny instance's states. Penalties are given at lambda = {@code maxRevenue}, the value of the rule
 * {@code max-revenue}, and grow in proportion to it, so that at any multiplier
 * {@code energy = -revenue + multiplier * penalty}.
 *
 * @param everyState false where only the decision bits vary, each choice with the slack that suits it best
 */
public record Landscape(int variables, int decisions, boolean everyState, BigDecimal maxRevenue, List<State> states) {
    public static final int MAX_DECISIONS = 10;

    private static final int MAX_VARIABLES_FOR_EVERY_STATE = 8;

    /**
     * One state, feasible or not.
     *
     * @param revenue minus the objective's part of the energy
     * @param objective in the user's sense and units
     */
    public record State(String state, BigDecimal revenue, BigDecimal penalty, boolean feasible, BigDecimal objective) {}

    /** Throws InputException where the instance is not tiny. */
    public static Landscape of(Instance instance, Encoding encoding) {
        if (instance.program().decisions() > MAX_DECISIONS) {
            throw new InputException("a landscape needs an instance of at most " + MAX_DECISIONS
                    + " decision bits, and this one has " + instance.program().decisions());
        }
        Qubo qubo;
        try {
            qubo = encoding.qubo(
                    instance.program(), Penalty.of(Rule.MAX_REVENUE, "1").lambdas(instance.program()));
        } catch (TooLargeException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
        boolean everyState = qubo.variables() <= MAX_VARIABLES_FOR_EVERY_STATE;
        int bits = everyState ? qubo.variables() : instance.program().decisions();
        Objective objective = instance.program().objective();
        List<State> states = new ArrayList<>();
        for (long index = 0; index < 1L << bits; index++) {
            long[] state = everyState ? new long[] {index} : qubo.withBestSlack(new long[] {index});
            long value = objective.value(state);
            BigDecimal revenue = objective.energy(value).negate();
            states.add(new State(
                    Bits.print(state, bits),
                    revenue,
                    qubo.energy(state).add(revenue),
                    instance.program().isFeasible(state),
                    objective.inUserTerms(value)));
        }
        return new Landscape(
                qubo.variables(),
                instance.program().decisions(),
                everyState,
                Rule.MAX_REVENUE.value(instance.program()),
                states);
    }
}
