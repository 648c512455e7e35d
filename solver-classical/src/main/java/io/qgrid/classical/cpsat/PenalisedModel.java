package io.qgrid.classical.cpsat;

import com.google.ortools.sat.LinearConstraintProto;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.solver.JobBudget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A ground state as an integer program. It maximises the score, which is the value less the costs of violations, over
 * the states that score at least as much as a given one.
 *
 * <p>CP-SAT takes whole numbers, so the score is multiplied by the weights' common denominator. Where that is too large,
 * a smaller factor is used and the weights are rounded down. The model then overrates states, and is solved again
 * without each overrated answer until its bound meets an exact score.
 */
public final class PenalisedModel {
    /** The states among which to search. */
    public enum Among {
        ALL,
        FEASIBLE,
        INFEASIBLE
    }

    /**
     * What a search found.
     *
     * @param state the best state, or the given one where there is no other that scores as much
     * @param bound no state that was searched for scores more; null where nothing is known
     */
    public record Best(
            long[] state, boolean isProven, @Nullable Fraction bound) {}

    /** Up to this violation a square is written as its secants, which the linear relaxation sees exactly. */
    private static final int MAX_SECANTS = 256;

    /** Each secant is a row of some hundred bytes, on the heap and again in CP-SAT. */
    private static final long MAX_SECANTS_IN_ALL = 4_000_000;

    /** CP-SAT reports bounds as doubles. */
    private static final Fraction MAX_OBJECTIVE = Fraction.of((1L << 52) - 1);

    private final BinaryProgram program;
    private final int bits;
    private final List<ViolationCost> costs;
    private final long[] start;
    private final Fraction startScore;

    /** For each cost, the violation above which no state scores as much as the start. */
    private final long[] limits;

    private final Fraction factor;
    private final boolean isRounded;
    private final boolean fits;

    /** {@code bits} counts the decision bits and any further ones that the costs involve. */
    public PenalisedModel(BinaryProgram program, int bits, List<ViolationCost> costs, long[] start) {
        this.program = program;
        this.bits = bits;
        this.costs = costs.stream().filter(cost -> cost.weight().signum() > 0).toList();
        this.start = start;
        startScore = score(start);
        ValueRange values = ValueRange.of(program.objective());
        Fraction affordable = Fraction.of(values.greatest()).minus(startScore);
        limits = this.costs.stream()
                .mapToLong(cost -> cost.greatestViolation(affordable))
                .toArray();
        Map<Fraction, BigInteger> greatest = sumByWeight(limits);
        Fraction span = Fraction.of(values.width()).plus(total(greatest, weight -> weight));
        Fraction exact = Fraction.of(Fraction.commonDenominator(greatest.keySet().stream()));
        factor =
                exact.min(Fraction.of(MAX_OBJECTIVE.over(span.max(Fraction.ONE)).floor()));
        isRounded = !factor.equals(exact);
        long secants =
                Arrays.stream(limits).filter(limit -> limit <= MAX_SECANTS).sum();
        fits = factor.signum() > 0
                && secants <= MAX_SECANTS_IN_ALL
                && total(greatest, weight -> Fraction.ONE).compareTo(MAX_OBJECTIVE) <= 0;
    }

    /** Whether its numbers are small enough for CP-SAT, and its rows few enough to hold. */
    public boolean fits() {
        return fits;
    }

    public boolean isRounded() {
        return isRounded;
    }

    /** The value less the costs, exactly. */
    public Fraction score(long[] state) {
        return Fraction.of(program.value(state)).minus(total(amountsByWeight(state), weight -> weight));
    }

    /** Only for a model that {@link #fits}. */
    public Best maximise(Among among, JobBudget budget) {
        Best best = new Best(start, false, null);
        boolean hasCandidate = among == Among.ALL;
        List<long[]> overrated = new ArrayList<>();
        while (true) {
            CpSat.Solution answer = CpSat.maximise(() -> build(among, overrated), budget, 1, Double.POSITIVE_INFINITY);
            long[] found = answer.state();
            if (found == null) {
                if (answer.finished() && among == Among.ALL && overrated.isEmpty()) {
                    throw new IllegalStateException(
                            "CP-SAT calls a model infeasible that its starting state satisfies");
                }
                return answer.finished() ? new Best(best.state(), true, score(best.state())) : best;
            }
            Fraction bound = Fraction.of(answer.bound());
            Fraction rounded =
                    Fraction.of(program.value(found)).times(factor).minus(total(amountsByWeight(found), this::rounded));
            if (answer.finished() && !rounded.equals(bound)) {
                throw new IllegalStateException("CP-SAT's answer does not hold in exact arithmetic");
            }
            boolean isAsGood = score(found).compareTo(score(best.state())) >= 0;
            long[] state = isAsGood ? found : best.state();
            hasCandidate |= isAsGood;
            boolean isProven = hasCandidate && bound.over(factor).compareTo(score(state)) <= 0;
            best = new Best(state, isProven, bound.over(factor).max(score(state)));
            if (isProven || !answer.finished()) {
                return best;
            }
            overrated.add(found);
        }
    }

    private CpSatModel build(Among among, List<long[]> overrated) {
        CpSatModel model = new CpSatModel(program, bits, factor.floor().longValueExact());
        if (among == Among.ALL && overrated.isEmpty()) {
            model.startFrom(start);
        } else {
            model.requireAtLeast(startScore.times(factor).ceiling().longValueExact());
        }
        int[] amounts = new int[costs.size()];
        Map<Row, Integer> amountOfRow = new HashMap<>();
        for (int c = 0; c < amounts.length; c++) {
            amounts[c] = addCost(model, costs.get(c), limits[c]);
            amountOfRow.put(costs.get(c).row(), amounts[c]);
        }
        if (among == Among.FEASIBLE) {
            program.rows().forEach(model::require);
        } else if (among == Among.INFEASIBLE) {
            requireBrokenRow(model, amountOfRow);
        }
        overrated.forEach(state -> exclude(model, amounts, state));
        return model;
    }

    /** Returns the variable that the weight multiplies. It is at least its true amount, and the objective presses it down. */
    private int addCost(CpSatModel model, ViolationCost cost, long limit) {
        Row row = cost.row();
        int violation = model.variable(limit);
        int amount = cost.squared() ? model.variable(limit * limit) : violation;
        model.loadWithin(row, Long.MIN_VALUE, row.high()).addVars(violation).addCoeffs(-1);
        if (row.hasLowSide()) {
            model.loadWithin(row, row.low(), Long.MAX_VALUE).addVars(violation).addCoeffs(1);
        }
        // A larger weight has the limit 0, and so no effect.
        model.reward(amount, -rounded(cost.weight()).min(MAX_OBJECTIVE).floor().longValueExact());
        long atStart = cost.violation(start);
        model.hint(violation, atStart);
        if (cost.squared()) {
            model.hint(amount, atStart * atStart);
            addSquare(model, violation, amount, limit);
        }
        return amount;
    }

    private static void addSquare(CpSatModel model, int violation, int square, long limit) {
        if (limit > MAX_SECANTS) {
            model.square(violation, square);
            return;
        }
        // square >= (2k + 1) v - k (k + 1), the line through v = k and v = k + 1.
        for (long k = 0; k < limit; k++) {
            model.within(Long.MIN_VALUE, k * (k + 1))
                    .addVars(violation)
                    .addCoeffs(2 * k + 1)
                    .addVars(square)
                    .addCoeffs(-1);
        }
    }

    private void requireBrokenRow(CpSatModel model, Map<Row, Integer> amountOfRow) {
        List<Integer> broken = new ArrayList<>();
        for (Row row : program.rows()) {
            int isBroken = model.variable(1);
            broken.add(isBroken);
            model.loadWithin(row, Long.MIN_VALUE, row.low() - 1)
                    .addDomain(row.high() + 1)
                    .addDomain(Long.MAX_VALUE);
            model.enforceLastOnlyIf(isBroken);
            Integer amount = amountOfRow.get(row);
            if (amount != null) {
                // This follows from the rest, but tells the linear relaxation that a broken row costs something.
                model.within(0, Long.MAX_VALUE)
                        .addVars(amount)
                        .addCoeffs(1)
                        .addVars(isBroken)
                        .addCoeffs(-1);
            }
        }
        model.requireAny(broken);
    }

    /**
     * Rules out the states that have at least this one's amount under every rounded weight. The model ranked none of
     * them above it, and overrates each at least as much, so none scores more.
     */
    private void exclude(CpSatModel model, int[] amounts, long[] state) {
        List<Integer> lower = new ArrayList<>();
        amountsByWeight(state).forEach((weight, amount) -> {
            if (amount.signum() > 0 && !rounded(weight).equals(weight.times(factor))) {
                int isLower = model.variable(1);
                lower.add(isLower);
                LinearConstraintProto.Builder sum = model.within(0, amount.longValueExact() - 1);
                IntStream.range(0, amounts.length)
                        .filter(c -> costs.get(c).weight().equals(weight))
                        .forEach(c -> sum.addVars(amounts[c]).addCoeffs(1));
                model.enforceLastOnlyIf(isLower);
            }
        });
        model.requireAny(lower);
    }

    private Fraction rounded(Fraction weight) {
        return Fraction.of(weight.times(factor).floor());
    }

    private Map<Fraction, BigInteger> amountsByWeight(long[] state) {
        return sumByWeight(
                costs.stream().mapToLong(cost -> cost.violation(state)).toArray());
    }

    private Map<Fraction, BigInteger> sumByWeight(long[] violations) {
        Map<Fraction, BigInteger> amounts = new LinkedHashMap<>();
        for (int c = 0; c < violations.length; c++) {
            amounts.merge(costs.get(c).weight(), costs.get(c).amount(violations[c]), BigInteger::add);
        }
        return amounts;
    }

    private static Fraction total(Map<Fraction, BigInteger> amounts, UnaryOperator<Fraction> weigh) {
        return amounts.entrySet().stream()
                .map(entry -> weigh.apply(entry.getKey()).times(Fraction.of(entry.getValue())))
                .reduce(Fraction.ZERO, Fraction::plus);
    }
}
