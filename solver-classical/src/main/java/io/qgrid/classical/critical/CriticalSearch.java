package io.qgrid.classical.critical;

import io.qgrid.classical.branching.BranchAndBound;
import io.qgrid.classical.cpsat.CpSat;
import io.qgrid.classical.cpsat.PenalisedModel;
import io.qgrid.classical.exact.Optimum;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.solver.JobBudget;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dinkelbach's method. Take as lambda the ratio of the worst infeasible choice known, and find the ground state there:
 * it either has a higher ratio, or shows that none has. All in scaled revenues until the end.
 */
final class CriticalSearch {
    /** The rest of the time is kept to bound the penalty, should the optimum stay unproven. */
    private static final double SHARE_FOR_OPTIMUM = 2.0 / 3;

    /** Nodes times weights for the branch and bound, before CP-SAT takes over. Work, not time, so that runs repeat. */
    private static final long SEARCH_BUDGET = 3_000_000;

    /**
     * Sums of squared violations are below 10^36, so two ratios differ by 10^-72 or more. A lambda rounded down to this
     * many digits therefore has a ground state of higher ratio whenever the exact one has.
     */
    private static final MathContext ENOUGH_DIGITS = new MathContext(130, RoundingMode.DOWN);

    private final BinaryProgram program;
    private final JobBudget budget;
    private final long maxRevenue;
    private Optimum optimum;
    private Fraction upper;
    private long @Nullable [] forcing;

    CriticalSearch(BinaryProgram program, JobBudget budget) {
        this.program = program;
        this.budget = budget;
        maxRevenue = Arrays.stream(program.objective().linear()).max().orElseThrow();
        optimum = Optimum.find(program, budget, SHARE_FOR_OPTIMUM);
        upper = Fraction.of(maxRevenue, BigInteger.ONE);
    }

    CriticalPenalty run() {
        do {
            startFromOptimum();
        } while (!budget.isSpent() && improve());
        Fraction lower = ratio(forcing, optimum.bound());
        BigInteger unit = BigInteger.TEN.pow(program.objective().scale());
        return new CriticalPenalty(
                optimum, lower.over(unit), upper.over(unit), lower.equals(Fraction.ZERO) ? null : forcing);
    }

    /** Adds one bit to the best feasible choice, so that lambda is above 0 unless no choice at all earns more. */
    private void startFromOptimum() {
        long[] revenues = program.objective().linear();
        while (ratio(forcing, optimum.value()).equals(Fraction.ZERO)
                && !budget.cancellation().isRequested()) {
            long[] state = Objects.requireNonNull(optimum.state()).clone();
            int richest = IntStream.range(0, revenues.length)
                    .filter(j -> revenues[j] > 0 && !Bits.get(state, j))
                    .reduce((j, k) -> revenues[k] > revenues[j] ? k : j)
                    .orElse(-1);
            if (richest < 0) {
                upper = Fraction.ZERO;
                return;
            }
            Bits.set(state, richest, true);
            consider(state);
        }
    }

    /** One step; false when there is nothing more to find, or no time to find it. */
    private boolean improve() {
        Fraction lambda = ratio(forcing, optimum.value());
        long[] start = forcing;
        if (start == null || lambda.compareTo(upper) >= 0) {
            return false;
        }
        PenalisedModel model = new PenalisedModel(program, lambda, optimum.value());
        long weights = program.rows().stream()
                .mapToLong(c -> 1L + c.variables().length)
                .sum();
        AtomicLong nodes = new AtomicLong(model.fits() ? SEARCH_BUDGET / weights : Long.MAX_VALUE);
        BigDecimal decimal =
                lambda.decimal(ENOUGH_DIGITS).movePointLeft(program.objective().scale());
        BranchAndBound search = new BranchAndBound(
                Encodings.BINARY.qubo(program, Lambdas.of(decimal)),
                () -> nodes.decrementAndGet() < 0 || budget.isSpent());
        search.offer(start);
        boolean finished = search.run();
        if (consider(search.best())) {
            return true;
        }
        if (finished) {
            tighten(lambda, BigInteger.ZERO);
            return false;
        }
        CpSat.Solution answer = CpSat.maximise(() -> model.build(start), budget, 1);
        long[] found = answer.state();
        if (found == null) {
            return false;
        }
        tighten(lambda, BigInteger.valueOf(answer.bound() - lambda.denominator().longValueExact() * optimum.value()));
        return consider(found);
    }

    /**
     * Takes in that, with lambda = p/q, no choice has {@code q * (revenue - best) - p * V} above {@code gain}. An
     * infeasible choice has V of 1 or more, so its ratio is at most (p + gain)/q; a feasible one earns at most best +
     * gain/q.
     */
    private void tighten(Fraction lambda, BigInteger gain) {
        upper = Collections.min(List.of(upper, new Fraction(lambda.numerator().add(gain), lambda.denominator())));
        long bound = optimum.value() + gain.divide(lambda.denominator()).longValueExact();
        optimum = new Optimum(optimum.state(), optimum.value(), Math.min(bound, optimum.bound()));
    }

    /** Keeps a choice that is feasible and earns more, or is infeasible and has a higher ratio. */
    private boolean consider(long[] state) {
        if (program.isFeasible(state)) {
            boolean better = program.value(state) > optimum.value();
            optimum = better ? new Optimum(state, program.value(state), optimum.bound()) : optimum;
            return better;
        }
        boolean worse = ratio(state, optimum.value()).compareTo(ratio(forcing, optimum.value())) > 0;
        forcing = worse ? state : forcing;
        return worse;
    }

    /** {@code (revenue - reference) / sum of squared violations} of an infeasible choice, or 0 if that is more. */
    private Fraction ratio(long @Nullable [] state, long reference) {
        if (state == null || program.value(state) <= reference) {
            return Fraction.ZERO;
        }
        BigInteger squares = program.rows().stream()
                .map(c -> BigInteger.valueOf(Math.max(0, c.load(state) - c.high()))
                        .pow(2))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return Fraction.of(program.value(state) - reference, squares);
    }
}
