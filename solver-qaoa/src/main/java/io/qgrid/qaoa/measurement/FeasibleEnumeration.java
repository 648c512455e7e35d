package io.qgrid.qaoa.measurement;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds up the weights of a program's feasible and optimal choices, depth first. It starts from the empty choice and
 * sets ever lower bits, and it leaves a branch once a row is broken by more than the bits still free can repair. In a
 * packing program no bit repairs a row, so only feasible choices are visited.
 */
final class FeasibleEnumeration {
    /** One side of a row, as {@code sign * load <= sign * bound}. */
    private record RowSide(Row row, int sign, long bound) {}

    private final StateDistribution decisions;
    private final SimulationThreads threads;
    private final boolean isPacking;
    private final boolean isLinear;

    /** By bit and side, the room that setting the bit takes. A negative amount gives room. */
    private final long[][] amounts;

    /** By bit and side, the most room that the lower bits can give. */
    private final long[][] repairs;

    /** By bit and lower bit, the coefficient of their product in the objective. */
    private final long[][] products;

    /** By depth, which is the number of bits set, the room left on each side. It is negative on a broken side. */
    private final long[][] room;

    /** By depth, what setting each free bit adds to the value. */
    private final long[][] gains;

    private long visited;
    private long best = Long.MIN_VALUE;
    private double feasible;
    private double optimal;

    FeasibleEnumeration(StateDistribution decisions, BinaryProgram program, SimulationThreads threads) {
        this.decisions = decisions;
        this.threads = threads;
        isPacking = program.isPacking();
        isLinear = program.isLinear();
        int bits = program.decisions();
        List<RowSide> sides = breakableSides(program);
        amounts = new long[bits][sides.size()];
        repairs = new long[bits][sides.size()];
        room = new long[bits + 1][sides.size()];
        for (int s = 0; s < sides.size(); s++) {
            RowSide side = sides.get(s);
            room[0][s] = side.sign * side.bound;
            for (int k = 0; k < side.row.variables().length; k++) {
                amounts[side.row.variables()[k]][s] = side.sign * side.row.coefficients()[k];
            }
            for (int bit = 1; bit < bits; bit++) {
                repairs[bit][s] = repairs[bit - 1][s] + Math.max(0, -amounts[bit - 1][s]);
            }
        }
        gains = new long[bits + 1][];
        Arrays.setAll(gains, depth -> program.objective().linear().clone());
        products = new long[bits][bits];
        Products pairs = program.objective().products();
        for (int k = 0; k < pairs.size(); k++) {
            products[pairs.second()[k]][pairs.first()[k]] = pairs.coefficients()[k];
        }
    }

    private static List<RowSide> breakableSides(BinaryProgram program) {
        List<RowSide> sides = new ArrayList<>();
        for (Row row : program.rows()) {
            if (row.high() < row.greatestLoad()) {
                sides.add(new RowSide(row, 1, row.high()));
            }
            if (row.hasLowSide()) {
                sides.add(new RowSide(row, -1, row.low()));
            }
        }
        return sides;
    }

    ExactShares shares() {
        visit(0, amounts.length, 0, Arrays.stream(room[0]).allMatch(left -> left >= 0));
        double total = decisions.total();
        return new ExactShares(Math.min(1, feasible / total), Math.min(1, optimal / total));
    }

    /** Counts a choice if it is feasible, and then visits those that add bits below {@code limit}. */
    private void visit(long choice, int limit, long value, boolean isFeasible) {
        if (++visited % SimulationThreads.CHECK_INTERVAL == 0) {
            threads.checkStop();
        }
        if (isFeasible) {
            count(decisions.weight(choice), value);
        }
        int depth = Long.bitCount(choice);
        for (int bit = 0; bit < limit; bit++) {
            boolean fits = takeRoom(room[depth], amounts[bit], room[depth + 1]);
            if (fits || (!isPacking && canBeRepaired(room[depth + 1], repairs[bit]))) {
                for (int lower = 0; !isLinear && lower < bit; lower++) {
                    gains[depth + 1][lower] = gains[depth][lower] + products[bit][lower];
                }
                visit(choice | 1L << bit, bit, value + gains[depth][bit], fits);
            }
        }
    }

    private void count(double weight, long value) {
        feasible += weight;
        if (value >= best) {
            optimal = value > best ? weight : optimal + weight;
            best = value;
        }
    }

    /** Writes the room that is left, and says whether none of it is negative. */
    private static boolean takeRoom(long[] before, long[] taken, long[] after) {
        long signs = 0;
        for (int s = 0; s < before.length; s++) {
            after[s] = before[s] - taken[s];
            signs |= after[s];
        }
        return signs >= 0;
    }

    private static boolean canBeRepaired(long[] left, long[] repair) {
        for (int s = 0; s < left.length; s++) {
            if (left[s] + repair[s] < 0) {
                return false;
            }
        }
        return true;
    }
}
