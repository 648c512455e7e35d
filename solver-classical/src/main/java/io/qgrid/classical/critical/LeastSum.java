package io.qgrid.classical.critical;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.qgrid.classical.cpsat.CpSat;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.classical.rational.LinearSystem;
import io.qgrid.solver.JobBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The linear program {@code minimise the sum of the lambdas, subject to some cuts}. OR-Tools' GLOP finds a basis in
 * doubles, and the solution and its dual are then computed from that basis exactly. Where rounding misled GLOP, both are
 * repaired, so that they still hold but no longer meet.
 *
 * @param lambdas meet every cut
 * @param bound no lambdas that meet the cuts have a lower sum
 */
record LeastSum(List<Fraction> lambdas, Fraction bound) {
    private static final String PARAMETERS =
            "use_preprocessing: false change_status_to_imprecise: false max_valid_magnitude: 1e100"
                    + " primal_feasibility_tolerance: 1e-12 dual_feasibility_tolerance: 1e-12";

    /** The groups whose lambda is basic, and as many cuts, which hold with equality. */
    private record Basis(int[] groups, List<Cut> cuts) {}

    /** Empty where GLOP gives no usable basis, or the time ends. */
    static Optional<LeastSum> of(List<Cut> cuts, JobBudget budget) {
        return basis(cuts, budget)
                .flatMap(basis -> primal(basis, cuts, budget)
                        .flatMap(lambdas -> dual(basis, budget).map(bound -> new LeastSum(lambdas, bound))));
    }

    private static Optional<Basis> basis(List<Cut> cuts, JobBudget budget) {
        CpSat.load();
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            solver.setSolverSpecificParametersAsString(PARAMETERS);
            solver.setTimeLimit(1 + (long) (1000 * Math.min(1e9, budget.secondsLeft())));
            MPVariable[] lambdas = solver.makeNumVarArray(cuts.get(0).squares().size(), 0, Double.POSITIVE_INFINITY);
            Arrays.stream(lambdas).forEach(lambda -> solver.objective().setCoefficient(lambda, 1));
            // Lambdas count in units of the first cut's ratio, and each cut is divided by its gain.
            Fraction unit = cuts.get(0).ratio();
            MPConstraint[] rows = new MPConstraint[cuts.size()];
            for (int c = 0; c < rows.length; c++) {
                Cut cut = cuts.get(c);
                double scale = unit.over(cut.gain()).doubleValue();
                rows[c] = solver.makeConstraint(1, Double.POSITIVE_INFINITY);
                for (int g = 0; g < lambdas.length; g++) {
                    rows[c].setCoefficient(
                            lambdas[g], scale * cut.squares().get(g).numerator().doubleValue());
                }
            }
            if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
                return Optional.empty();
            }
            Basis basis = new Basis(
                    IntStream.range(0, lambdas.length)
                            .filter(g -> lambdas[g].basisStatus() == MPSolver.BasisStatus.BASIC)
                            .toArray(),
                    IntStream.range(0, rows.length)
                            .filter(c -> rows[c].basisStatus() != MPSolver.BasisStatus.BASIC)
                            .mapToObj(cuts::get)
                            .toList());
            return Optional.of(basis)
                    .filter(found -> found.groups().length == found.cuts().size());
        } finally {
            solver.delete();
        }
    }

    private static Optional<List<Fraction>> primal(Basis basis, List<Cut> cuts, JobBudget budget) {
        Fraction[][] equations = basis.cuts().stream()
                .map(cut -> Stream.concat(
                                Arrays.stream(basis.groups()).mapToObj(cut.squares()::get), Stream.of(cut.gain()))
                        .toArray(Fraction[]::new))
                .toArray(Fraction[][]::new);
        return LinearSystem.solve(equations, budget::isSpent).map(basic -> {
            List<Fraction> lambdas =
                    new ArrayList<>(Collections.nCopies(cuts.get(0).squares().size(), Fraction.ZERO));
            for (int k = 0; k < basic.size(); k++) {
                lambdas.set(basis.groups()[k], basic.get(k).max(Fraction.ZERO));
            }
            Fraction shortfall =
                    cuts.stream().map(cut -> cut.shortfall(lambdas)).reduce(Fraction.ZERO, Fraction::max);
            return lambdas.stream().map(shortfall::plus).toList();
        });
    }

    /** Any weights y of 0 or more on the cuts give the bound {@code y . gains / max over groups g of y . squares_g}. */
    private static Optional<Fraction> dual(Basis basis, JobBudget budget) {
        Fraction[][] equations = Arrays.stream(basis.groups())
                .mapToObj(g -> Stream.concat(
                                basis.cuts().stream().map(cut -> cut.squares().get(g)), Stream.of(Fraction.ONE))
                        .toArray(Fraction[]::new))
                .toArray(Fraction[][]::new);
        return LinearSystem.solve(equations, budget::isSpent).map(weights -> {
            Fraction gain = Fraction.ZERO;
            Map<Integer, Fraction> squares = new HashMap<>();
            for (int c = 0; c < weights.size(); c++) {
                Fraction weight = weights.get(c).max(Fraction.ZERO);
                Cut cut = basis.cuts().get(c);
                gain = gain.plus(weight.times(cut.gain()));
                for (int g = 0; g < cut.squares().size(); g++) {
                    squares.merge(g, weight.times(cut.squares().get(g)), Fraction::plus);
                }
            }
            return gain.over(squares.values().stream().reduce(Fraction.ONE, Fraction::max));
        });
    }
}
