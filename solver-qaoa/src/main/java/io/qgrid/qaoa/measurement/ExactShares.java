package io.qgrid.qaoa.measurement;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.List;

/** The exact probabilities that a shot is feasible, and that it is optimal. */
public record ExactShares(double feasible, double optimal) {
    /** Visits every feasible choice, which also finds the optimum. */
    public static ExactShares of(StateDistribution decisions, BinaryProgram program, SimulationThreads threads) {
        PackingEnumeration walk = new PackingEnumeration(decisions, program, threads);
        walk.visit(0, program.decisions(), 0);
        double total = decisions.total();
        return new ExactShares(Math.min(1, walk.feasible / total), Math.min(1, walk.optimal / total));
    }

    private static final class PackingEnumeration {
        private final StateDistribution decisions;
        private final SimulationThreads threads;
        private final long[] revenues;
        private final long[][] weights;

        /** By the number of bits set so far, what is left of each constraint's bound. */
        private final long[][] room;

        private long visited;
        private long best = -1;
        private double feasible;
        private double optimal;

        PackingEnumeration(StateDistribution decisions, BinaryProgram program, SimulationThreads threads) {
            this.decisions = decisions;
            this.threads = threads;
            revenues = program.objective().linear();
            List<Row> constraints = program.rows();
            weights = new long[revenues.length][constraints.size()];
            room = new long[revenues.length + 1][constraints.size()];
            for (int c = 0; c < constraints.size(); c++) {
                Row constraint = constraints.get(c);
                room[0][c] = constraint.high();
                for (int k = 0; k < constraint.variables().length; k++) {
                    weights[constraint.variables()[k]][c] = constraint.coefficients()[k];
                }
            }
        }

        /** Counts a feasible choice, then those that add bits below {@code limit}: no weight is negative. */
        void visit(long choice, int limit, long revenue) {
            if (++visited % SimulationThreads.CHECK_INTERVAL == 0) {
                threads.checkStop();
            }
            double weight = decisions.weight(choice);
            feasible += weight;
            if (revenue >= best) {
                optimal = revenue > best ? weight : optimal + weight;
                best = revenue;
            }
            int depth = Long.bitCount(choice);
            for (int bit = 0; bit < limit; bit++) {
                long signs = 0;
                for (int c = 0; c < room[depth].length; c++) {
                    room[depth + 1][c] = room[depth][c] - weights[bit][c];
                    signs |= room[depth + 1][c];
                }
                if (signs >= 0) {
                    visit(choice | 1L << bit, bit, revenue + revenues[bit]);
                }
            }
        }
    }
}
