package io.qgrid.classical.critical;

import io.qgrid.classical.exact.Counterexample;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.BinaryProgram;
import io.qgrid.solver.JobBudget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A lambda for each group, with the least sum, such that above them every ground state of the binary encoding is
 * feasible. The sum is unique, but the lambdas need not be. They are in the units of the user's objective.
 *
 * @param lambdas in the order of the program's groups. They always suffice, but at a time limit may not be the least
 * @param lowerSum no lambdas that suffice have a lower sum
 */
public record GroupPenalties(Map<String, Fraction> lambdas, Fraction lowerSum) {
    /**
     * Kelley's cutting planes: take the least lambdas that the infeasible choices known so far allow, and look for a
     * state below the optimum there. It gives a further cut, and if there is none, the lambdas suffice.
     */
    public static GroupPenalties find(BinaryProgram program, CriticalPenalty critical, JobBudget budget) {
        List<String> groups = program.groups();
        GroupPenalties best = new GroupPenalties(
                byGroup(groups, Collections.nCopies(groups.size(), critical.upper())), critical.lower());
        long[] optimal = critical.optimum().state();
        long[] forcing = critical.forcing();
        if (optimal == null || forcing == null || !critical.optimum().isProven() || groups.size() == 1) {
            return best;
        }
        Fraction unit = Fraction.of(program.objective().unscale(1));
        List<Cut> cuts = new ArrayList<>();
        for (long[] state = forcing; state != null && !best.isProven() && !budget.isSpent(); ) {
            cuts.add(Cut.of(program, state, critical.optimum().value()));
            LeastSum least = LeastSum.of(cuts, budget).orElse(null);
            if (least == null) {
                break;
            }
            best = new GroupPenalties(
                    best.lambdas(), best.lowerSum().max(least.bound().times(unit)));
            Counterexample lower = Counterexample.find(program, byGroup(groups, least.lambdas()), optimal, budget);
            Fraction depth = lower.depth();
            if (depth != null) {
                // An infeasible choice has a squared violation of 1 or more, so adding the depth to each lambda is
                // enough.
                List<Fraction> enough = least.lambdas().stream()
                        .map(lambda -> lambda.plus(depth).times(unit))
                        .toList();
                GroupPenalties other = new GroupPenalties(byGroup(groups, enough), best.lowerSum());
                best = other.sum().compareTo(best.sum()) < 0 ? other : best;
            }
            state = lower.state();
        }
        return best;
    }

    public Fraction sum() {
        return lambdas.values().stream().reduce(Fraction.ZERO, Fraction::plus);
    }

    public boolean isProven() {
        return sum().equals(lowerSum);
    }

    /**
     * Whether the bounds agree to nine digits. Where the lambdas lie many orders of magnitude apart, the linear program's
     * doubles can keep the bounds from meeting exactly, however long the search.
     */
    public boolean isNearlyProven() {
        return sum().minus(lowerSum).times(Fraction.of(1_000_000_000)).compareTo(lowerSum) <= 0;
    }

    private static Map<String, Fraction> byGroup(List<String> groups, List<Fraction> lambdas) {
        Map<String, Fraction> named = new LinkedHashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            named.put(groups.get(g), lambdas.get(g));
        }
        return named;
    }
}
