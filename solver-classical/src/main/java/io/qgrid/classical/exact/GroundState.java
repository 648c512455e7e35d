package io.qgrid.classical.exact;

import io.qgrid.classical.branching.BranchAndBound;
import io.qgrid.classical.cpsat.PenalisedModel;
import io.qgrid.classical.cpsat.PenalisedModel.Among;
import io.qgrid.classical.cpsat.QuboCosts;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.JobBudget;

/**
 * The lowest state of a QUBO that was found.
 *
 * @param decisions its decision bits; among equals a feasible state
 * @param isProven whether no state is lower, and {@code isTied} is settled
 * @param isTied whether a feasible and an infeasible state share its energy
 */
public record GroundState(long[] decisions, boolean isProven, boolean isTied) {
    /** A packing program is left to the branch and bound, whose bounds suit it. Others pass to CP-SAT unless they are easy. */
    public static GroundState find(Qubo qubo, JobBudget budget) {
        BranchAndBound search = new BranchAndBound(qubo, budget::isSpent);
        boolean isProven = search.run(qubo.program().isPacking() ? Long.MAX_VALUE : SearchEffort.nodes(qubo.program()));
        if (!isProven && !budget.isSpent()) {
            isProven = finish(qubo, search, Among.ALL, budget);
            if (isProven && !search.isTied() && !qubo.rows().isEmpty()) {
                isProven = finish(
                        qubo,
                        search,
                        qubo.program().isFeasible(search.best()) ? Among.INFEASIBLE : Among.FEASIBLE,
                        budget);
            }
        }
        return new GroundState(search.best(), isProven, search.isTied());
    }

    /** Gives the search the lowest of these states, where it is as low as the search's best. False at the time limit. */
    private static boolean finish(Qubo qubo, BranchAndBound search, Among among, JobBudget budget) {
        PenalisedModel model = QuboCosts.model(qubo, search.best());
        if (!model.fits()) {
            return search.run(Long.MAX_VALUE);
        }
        PenalisedModel.Best best = model.maximise(among, budget);
        search.offer(best.state());
        return best.isProven();
    }
}
