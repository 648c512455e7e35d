package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/**
 * Depth-first branch and bound over a QUBO's decision bits. It finds the least energy, and whether a feasible and an
 * infeasible state share it.
 */
public final class BranchAndBound {
    private static final int MAX_ROOT_STEPS = 400;
    private static final int MAX_DESCENT_PASSES = 20;
    private static final int NODE_STEPS = 8;
    private static final int NODE_PATIENCE = 3;
    private static final double NODE_STRIDE = 1.5;

    /** How many prices the waiting branches may hold in all: 32 MB. */
    private static final long MAX_SAVED_PRICES = 1 << 22;

    /** A branch that waits: the variable fixed when {@code freeCount} were free takes this value. */
    private record Branch(int freeCount, boolean value, double[] prices) {}

    private final boolean isPacking;
    private final DecisionEnergy energies;
    private final Subtree subtree;
    private final Incumbent incumbent;
    private final LagrangianBound bound;
    private final BooleanSupplier shouldStop;
    private final double[] bestPrices;
    private final Deque<Branch> waiting = new ArrayDeque<>();
    private boolean isStarted;
    private boolean isFinished;
    private long nodesLeft = Long.MAX_VALUE;

    public BranchAndBound(Qubo qubo, BooleanSupplier shouldStop) {
        this.shouldStop = shouldStop;
        isPacking = qubo.program().isPacking();
        energies = new DecisionEnergy(qubo);
        subtree = new Subtree(energies);
        incumbent = new Incumbent(qubo, energies);
        bound = new LagrangianBound(energies, subtree, incumbent);
        bestPrices = new double[bound.prices().length];
    }

    /** The decision bits of the lowest state found. */
    public long[] best() {
        return incumbent.state();
    }

    /** Whether a feasible and an infeasible state were found at the lowest energy. */
    public boolean isTied() {
        return incumbent.isTied();
    }

    /** Tells the search of a good state. Bits after the decision bits are ignored. */
    public void offer(long[] state) {
        long[] decisions = Bits.zeros(energies.variables);
        for (int j = 0; j < energies.variables; j++) {
            Bits.set(decisions, j, Bits.get(state, j));
        }
        offer(decisions, energies.residuals(decisions));
    }

    /**
     * Finds a good state and good prices without branching: each set of prices on the way guides a greedy choice.
     *
     * @param maxSteps the most times that the prices move
     * @return a lower bound on every energy, without the objective's constant
     */
    public double start(long maxSteps) {
        isStarted = true;
        long steps = Math.min(Math.min(maxSteps, MAX_ROOT_STEPS), (long) energies.variables * energies.variables / 32);
        double stride = 1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = 0, stale = 0; step <= steps; step++) {
            double room = bound.evaluate();
            chooseGreedily();
            if (bound.value() > highest) {
                highest = bound.value();
                copy(bound.prices(), bestPrices);
                stale = 0;
            } else if (++stale % 8 == 0) {
                stride /= 2;
            }
            if (room < 0 || mustStop() || !bound.step(stride * room)) {
                break;
            }
        }
        copy(bestPrices, bound.prices());
        return highest;
    }

    /** Searches on for at most so many nodes. True if the search finished, and false if it was stopped. */
    public boolean run(long nodes) {
        nodesLeft = nodes;
        if (!isStarted) {
            start(MAX_ROOT_STEPS);
        }
        while (!isFinished && !mustStop()) {
            double room = tighten();
            if (room >= 0 && subtree.freeCount() > 0) {
                descend(room);
            } else if (waiting.isEmpty()) {
                isFinished = true;
            } else {
                Branch branch = waiting.pop();
                subtree.freeUntil(branch.freeCount());
                subtree.fix(branch.freeCount() - 1, branch.value());
                copy(branch.prices(), bound.prices());
            }
        }
        return isFinished;
    }

    /** Improves the prices for this subtree, and returns the room that the best of them leave. */
    private double tighten() {
        double room = bound.evaluate();
        double highest = bound.value();
        copy(bound.prices(), bestPrices);
        int stale = 0;
        for (int step = 0; step < NODE_STEPS && stale < NODE_PATIENCE && room >= 0; step++) {
            if (!bound.step(NODE_STRIDE * room / (1 << stale))) {
                break;
            }
            room = bound.evaluate();
            if (bound.value() > highest) {
                highest = bound.value();
                copy(bound.prices(), bestPrices);
                stale = 0;
            } else {
                stale++;
            }
        }
        if (stale == 0 || room < 0) {
            return room;
        }
        copy(bestPrices, bound.prices());
        return bound.evaluate();
    }

    /**
     * Fixes the variables whose other value would use up the room, then branches on the one that can move the bound most.
     * The doubtful ones thus come last, where depth-first search varies them first.
     */
    private void descend(double room) {
        for (int place = subtree.freeCount() - 1; place >= 0; place--) {
            double cost = bound.reducedCosts[subtree.order[place]];
            if (Math.abs(cost) > room) {
                subtree.fix(place, cost < 0);
            }
        }
        if (subtree.freeCount() == 0) {
            return;
        }
        int chosen = 0;
        for (int place = 1; place < subtree.freeCount(); place++) {
            if (influence(subtree.order[place]) > influence(subtree.order[chosen])) {
                chosen = place;
            }
        }
        boolean value = bound.reducedCosts[subtree.order[chosen]] < 0;
        boolean save = (long) waiting.size() * bestPrices.length < MAX_SAVED_PRICES;
        waiting.push(
                new Branch(subtree.freeCount(), !value, save ? bound.prices().clone() : bound.prices()));
        subtree.fix(chosen, value);
    }

    private double influence(int variable) {
        return Math.abs(bound.reducedCosts[variable]) + bound.openCouplings[variable];
    }

    private boolean mustStop() {
        return --nodesLeft < 0 || shouldStop.getAsBoolean();
    }

    /**
     * Sets each variable that lowers the energy, in the order of their reduced costs. With mixed signs or products a
     * later choice can spoil an earlier one, so the variables are then visited again.
     */
    private void chooseGreedily() {
        // A float's bits above the variable's number: sorting these longs is far cheaper than sorting boxed indices.
        long[] ranked = new long[energies.variables];
        for (int j = 0; j < ranked.length; j++) {
            int bits = Float.floatToIntBits((float) bound.reducedCosts[j]);
            ranked[j] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | j;
        }
        Arrays.sort(ranked);
        long[] state = Bits.zeros(ranked.length);
        long[] residuals = energies.emptyResiduals();
        boolean hasChanged = true;
        for (int pass = 0; pass < (isPacking ? 1 : MAX_DESCENT_PASSES) && hasChanged; pass++) {
            hasChanged = false;
            for (long entry : ranked) {
                hasChanged |= energies.flipIfLower((int) entry, state, residuals);
            }
        }
        offer(state, residuals);
    }

    private void offer(long[] state, long[] residuals) {
        double value = energies.unit * (double) energies.objective.value(state);
        incumbent.offer(state, value, Math.abs(value), residuals);
    }

    private static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }
}
