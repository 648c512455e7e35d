package io.qgrid.classical.exact;

import io.qgrid.classical.branching.BranchAndBound;
import io.qgrid.classical.cpsat.PenalisedModel;
import io.qgrid.classical.cpsat.ViolationCost;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Rule;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.JobBudget;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a search for a state below a given one found, under the binary encoding with an exact lambda for each group.
 * Lambdas and energies are in the objective's scaled units.
 *
 * @param state a state of lower energy, though not always the lowest; null where none was found
 * @param depth no state is further below the given one than this; null where nothing is known
 */
public record Counterexample(
        long @Nullable [] state, @Nullable Fraction depth) {
    /**
     * The branch and bound takes decimals. Energies differ by at least one over the lambdas' common denominator, and the
     * penalties that matter are below 10^16, so rounding to that many digits and these more keeps every order.
     */
    private static final int SPARE_DIGITS = 20;

    private static final int MIN_DIGITS = 130;

    public static Counterexample find(
            BinaryProgram program, Map<String, Fraction> lambdas, long[] given, JobBudget budget) {
        List<ViolationCost> costs = program.rows().stream()
                .map(row -> new ViolationCost(row, Objects.requireNonNull(lambdas.get(row.group())), true))
                .toList();
        PenalisedModel model = new PenalisedModel(program, program.decisions(), costs, given);
        // On a packing program the branch and bound does better than a model that must be solved several times.
        boolean hasModel = model.fits() && !(model.isRounded() && program.isPacking());
        BranchAndBound search = new BranchAndBound(qubo(program, lambdas), budget::isSpent);
        search.offer(given);
        boolean isFinished = search.run(hasModel ? SearchEffort.nodes(program) : Long.MAX_VALUE);
        Fraction reference = model.score(given);
        Fraction score = model.score(search.best());
        boolean isLower = score.compareTo(reference) > 0;
        if (isFinished || isLower || !hasModel) {
            return new Counterexample(isLower ? search.best() : null, isFinished ? score.minus(reference) : null);
        }
        PenalisedModel.Best best = model.maximise(PenalisedModel.Among.ALL, budget);
        Fraction bound = best.bound();
        return new Counterexample(
                model.score(best.state()).compareTo(reference) > 0 ? best.state() : null,
                bound == null ? null : bound.minus(reference));
    }

    private static Qubo qubo(BinaryProgram program, Map<String, Fraction> lambdas) {
        int digits = new BigDecimal(Fraction.commonDenominator(lambdas.values().stream())).precision() + SPARE_DIGITS;
        MathContext enough = new MathContext(Math.max(MIN_DIGITS, digits), RoundingMode.DOWN);
        SortedMap<String, BigDecimal> decimals = new TreeMap<>();
        lambdas.forEach((group, lambda) -> decimals.put(
                group, lambda.decimal(enough).movePointLeft(program.objective().scale())));
        return Encodings.BINARY.qubo(program, new Lambdas(BigDecimal.ZERO, decimals, Rule.ABSOLUTE));
    }
}
