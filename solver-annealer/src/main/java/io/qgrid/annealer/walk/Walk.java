package io.qgrid.annealer.walk;

import io.qgrid.annealer.model.TermMatrix;

/**
 * One read. A move changes the next variable in turn, or now and then mends a broken row. While only the rows that it
 * breaks keep it from being accepted, it goes on to mend the worst of them. Swaps, and longer chains of exchanges, arise
 * that way.
 */
final class Walk {
    private static final int NO_ENTRY = -1;

    /** One move in this many starts at a broken row, if there is one. */
    private static final int MENDING_ODDS = 5;

    /** The most changes in one move. A swap within a permutation is one. */
    private static final int MAX_CHAIN = 6;

    /** To mend a row, a move takes the best of this many bits that help, found in a limited number of draws. */
    private static final int CANDIDATES = 6;

    private static final int MAX_DRAWS = 64;

    /** The effort of finding and weighing a candidate of mean size, where changing a variable takes 1. */
    private static final int CANDIDATE_EFFORT = 3;

    /** Bounds the time that goes to copying the best choice, where nearly every move improves it. */
    private static final int MAX_COPIES_PER_SWEEP = 16;

    /** After this many sweeps at a halt, the caps release the read. */
    private static final int MAX_HALTED_SWEEPS = 10;

    /** Charges of this many mean changes of the objective outweigh it, so that higher caps would not end a halt. */
    private static final double OUTWEIGHING_CHARGE = 10;

    private final WalkModel model;
    private final WalkScale scale;
    private final WalkRandom random;
    private final PenaltyCaps caps;
    private final WalkState state;
    private final RowLoads loads;

    private final long[] best;
    private double bestEnergy = Double.POSITIVE_INFINITY;
    private boolean bestIsFeasible;

    private int nextVariable;
    private long effortLeft;
    private int copiesLeft;
    private int haltedSweeps;

    Walk(WalkModel model, WalkScale scale, WalkRandom random) {
        this.model = model;
        this.scale = scale;
        this.random = random;
        caps = new PenaltyCaps(scale.prices());
        state = new WalkState(model, caps, random);
        loads = state.loads();
        best = state.bits().clone();
        keepIfBest();
    }

    /** The choice of least true energy so far; among equals, a feasible one. */
    long[] best() {
        return best;
    }

    /**
     * Offers moves to the variables in turn, until that has taken the effort of changing each once.
     *
     * @param temperature times ln 2, in the objective's smallest unit
     * @param strength multiplies the caps
     */
    void sweep(double temperature, double strength) {
        caps.setStrength(strength);
        loads.recharge();
        copiesLeft = MAX_COPIES_PER_SWEEP;
        haltedSweeps++;
        effortLeft = model.variables().length;
        while (effortLeft > 0) {
            startMove();
            finishMove(temperature * random.exponential());
        }
        keepIfBest();
        adjustCaps();
    }

    private void startMove() {
        effortLeft--;
        if (loads.isPenalised() && random.below(MENDING_ODDS) == 0 && mend(loads.drawChargedRow(random))) {
            return;
        }
        WalkVariable[] variables = model.variables();
        variables[nextVariable].change(state, random);
        nextVariable = nextVariable + 1 == variables.length ? 0 : nextVariable + 1;
    }

    /** Makes the move as soon as it costs less than the threshold, or undoes it. */
    private void finishMove(double threshold) {
        for (int chain = 1; state.leastCost() < threshold; chain++) {
            double cost = state.cost();
            if (cost < threshold) {
                accept(cost);
                return;
            }
            if (chain == MAX_CHAIN || !mend(loads.rowToMend(cost - threshold))) {
                break;
            }
        }
        state.undo();
    }

    private void accept(double cost) {
        state.commit();
        if (cost != 0) {
            haltedSweeps = 0;
        }
        if (!loads.isPenalised() && state.objective() < bestEnergy && copiesLeft-- > 0) {
            keepIfBest();
        }
    }

    /** Adds a change that lessens the row's excess to the move. Returns false if it finds none, or there is no row. */
    private boolean mend(int row) {
        int entry = row == RowLoads.NO_ROW ? NO_ENTRY : entryToMend(row);
        if (entry == NO_ENTRY) {
            return false;
        }
        int bit = model.matrix().rowVariable()[entry];
        double times = Math.abs(loads.excess(row) / model.matrix().rowCoefficient()[entry]);
        model.variables()[model.owner()[bit]].flip(bit, times, state, random);
        return true;
    }

    /** The cheapest of a few of the row's entries whose bit, flipped, lessens its excess. */
    private int entryToMend(int row) {
        TermMatrix matrix = model.matrix();
        int first = matrix.rowStart()[row];
        int length = matrix.rowStart()[row + 1] - first;
        double excess = loads.excess(row);
        int chosen = NO_ENTRY;
        double leastCost = Double.POSITIVE_INFINITY;
        int candidates = 0;
        for (int draws = Math.min(length, MAX_DRAWS); draws > 0 && candidates < CANDIDATES; draws--) {
            int entry = first + random.below(length);
            int bit = matrix.rowVariable()[entry];
            if (state.isSet(bit) == (matrix.rowCoefficient()[entry] * excess > 0) && !state.isMoving(bit)) {
                candidates++;
                effortLeft -= Math.max(CANDIDATE_EFFORT, model.relativeEntries()[bit]);
                double cost = state.flipCost(bit);
                if (cost < leastCost) {
                    leastCost = cost;
                    chosen = entry;
                }
            }
        }
        return chosen;
    }

    /**
     * A broken row that is charged its full penalty can only gain weight if the other caps fall. A read is at a halt
     * when it breaks a row and no move changes its energy, as at an equality that it just misses.
     */
    private void adjustCaps() {
        int raised = loads.raiseCaps();
        caps.lower(!loads.isPenalised() || raised < loads.penalisedRows());
        if (!loads.isPenalised() || (raised > 0 && loads.total() < OUTWEIGHING_CHARGE * scale.meanChange())) {
            haltedSweeps = 0;
        } else if (haltedSweeps == MAX_HALTED_SWEEPS) {
            haltedSweeps = 0;
            caps.release();
        }
    }

    private void keepIfBest() {
        if (state.objective() > bestEnergy) {
            return;
        }
        double energy = state.objective() + loads.fullPenalty();
        if (energy < bestEnergy || (energy == bestEnergy && !bestIsFeasible && isFeasible())) {
            bestEnergy = energy;
            bestIsFeasible = isFeasible();
            System.arraycopy(state.bits(), 0, best, 0, best.length);
        }
    }

    private boolean isFeasible() {
        for (int row = 0; row < model.rows().length; row++) {
            if (model.rows()[row].violation(loads.load(row)) > 0) {
                return false;
            }
        }
        return true;
    }
}
