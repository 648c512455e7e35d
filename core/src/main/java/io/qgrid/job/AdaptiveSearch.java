package io.qgrid.job;

import io.qgrid.input.Decimals;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.program.BinaryProgram;
import io.qgrid.sample.Readout;
import io.qgrid.solver.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code adaptive} rule: finds the least penalty at which a solver's lowest-energy sample is feasible. From C it
 * steps by factors of four until the answer changes, then bisects to within 1%. The job's multiplier then scales the
 * penalty found.
 */
final class AdaptiveSearch {
    private static final BigDecimal STEP = BigDecimal.valueOf(4);
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal CLOSE_ENOUGH = new BigDecimal("1.01");
    private static final MathContext DIGITS = new MathContext(4);
    /** 4^12 is about 1.7e7: the search covers that factor on either side of C. */
    private static final int MAX_STEPS = 12;

    private final Function<Lambdas, Attempt> solver;
    private final BooleanSupplier outOfTime;
    private final List<String> trail = new ArrayList<>();
    private @Nullable BigDecimal tooWeak;
    private @Nullable BigDecimal strongEnough;
    private @Nullable Attempt best;

    AdaptiveSearch(Function<Lambdas, Attempt> solver, BooleanSupplier outOfTime) {
        this.solver = solver;
        this.outOfTime = outOfTime;
    }

    Attempt run(Penalty penalty, BinaryProgram program) {
        BigDecimal largest = program.objective().largestCoefficient();
        BigDecimal start = largest.signum() > 0 ? largest : BigDecimal.ONE;
        Attempt last = probe(start);
        for (BigDecimal next = next(); next != null && isSound(last); next = next()) {
            if (outOfTime.getAsBoolean()) {
                last = last.with(last.outcome().endedAs(Status.TIME_LIMIT));
                break;
            }
            last = probe(next);
        }
        Attempt answer = answer(last, penalty);
        return answer.with(answer.outcome().with("adaptive_trail", String.join("; ", trail)));
    }

    /** The attempt that stands for the job, given the search's last one. */
    private Attempt answer(Attempt last, Penalty penalty) {
        if (last.outcome().status() == Status.OK && last.outcome().readout() == null) {
            return last.with(last.outcome().noting("the adaptive rule needs samples, so no penalty was searched for"));
        }
        if (best == null || strongEnough == null || last.outcome().status() == Status.FAILED) {
            return isSound(last) ? last.with(last.outcome().noting("no penalty tried gave a feasible answer")) : last;
        }
        if (!isSound(last)) {
            return best.with(best.outcome().endedAs(last.outcome().status()).noting("the penalty search ended early"));
        }
        boolean unscaled = Stream.concat(Stream.of(penalty.multiplier()), penalty.groups().values().stream())
                .allMatch(multiplier -> multiplier.compareTo(BigDecimal.ONE) == 0);
        return unscaled ? best : solver.apply(penalty.times(strongEnough));
    }

    private Attempt probe(BigDecimal lambda) {
        Attempt attempt = solver.apply(Lambdas.of(lambda));
        Readout readout = attempt.outcome().readout();
        if (readout == null) {
            return attempt;
        }
        boolean feasible = readout.lowest().feasible();
        trail.add("lambda " + Decimals.print(lambda) + (feasible ? " feasible" : " infeasible"));
        if (feasible) {
            strongEnough = lambda;
            best = attempt;
        } else {
            tooWeak = lambda;
        }
        return attempt;
    }

    /** The penalty to try next, or null when the search is over. */
    private @Nullable BigDecimal next() {
        if (tooWeak != null && strongEnough != null) {
            boolean close = strongEnough.compareTo(tooWeak.multiply(CLOSE_ENOUGH)) <= 0;
            return close ? null : tooWeak.add(strongEnough).multiply(HALF, DIGITS);
        }
        if (trail.size() > MAX_STEPS) {
            return null;
        }
        if (tooWeak != null) {
            return tooWeak.multiply(STEP, DIGITS);
        }
        return strongEnough == null ? null : strongEnough.divide(STEP, DIGITS);
    }

    private static boolean isSound(Attempt attempt) {
        return attempt.outcome().status() == Status.OK && attempt.outcome().readout() != null;
    }
}
