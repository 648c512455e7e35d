package io.qgrid.annealer.walk;

import io.qgrid.program.Bits;
import java.util.Arrays;

/**
 * A read's choice, and a pending move: flips that show in the bits and values at once, and are then committed or undone.
 * They reach the loads only when the move's cost is asked for, since the objective alone rules out many moves.
 */
final class WalkState {
    private final Couplings couplings;
    private final int[] owner;
    private final long[] worth;
    private final RowLoads loads;
    private final long[] bits;
    private final long[] values;

    // As of the last commit: the objective's part of the energy, and what each bit adds to it when set.
    private double objective;
    private final double[] fields;

    // The pending move: its bits, +1 or -1 for each, and how many of them have reached the loads.
    private int flips;
    private int[] flipped = new int[4];
    private int[] signs = new int[4];
    private int loaded;
    private double objectiveChange;

    /** A random choice. */
    WalkState(WalkModel model, PenaltyCaps caps, WalkRandom random) {
        couplings = model.couplings();
        owner = model.owner();
        worth = model.worth();
        loads = new RowLoads(model, caps);
        bits = Bits.zeros(owner.length);
        values = new long[model.variables().length];
        fields = model.linear().clone();
        for (WalkVariable variable : model.variables()) {
            variable.randomise(this, random);
            commit();
        }
        loads.recharge();
    }

    RowLoads loads() {
        return loads;
    }

    long[] bits() {
        return bits;
    }

    boolean isSet(int bit) {
        return Bits.get(bits, bit);
    }

    /** The value of the bit's variable. */
    long valueAt(int bit) {
        return values[owner[bit]];
    }

    long worth(int bit) {
        return worth[bit];
    }

    double objective() {
        return objective;
    }

    double objectiveChange() {
        return objectiveChange;
    }

    /** About what flipping one more bit would add to the cost: its couplings to the pending flips are left out. */
    double flipCost(int bit) {
        int sign = isSet(bit) ? -1 : 1;
        return sign * fields[bit] + loads.chargeChange(bit, sign);
    }

    /** Whether the pending move changes the bit's variable. */
    boolean isMoving(int bit) {
        for (int k = 0; k < flips; k++) {
            if (owner[flipped[k]] == owner[bit]) {
                return true;
            }
        }
        return false;
    }

    void flip(int bit) {
        int sign = isSet(bit) ? -1 : 1;
        double field = fields[bit];
        for (int k = 0; k < flips && !couplings.isEmpty(); k++) {
            field += signs[k] * couplings.between(flipped[k], bit);
        }
        objectiveChange += sign * field;
        if (flips == flipped.length) {
            flipped = Arrays.copyOf(flipped, 2 * flips);
            signs = Arrays.copyOf(signs, 2 * flips);
        }
        flipped[flips] = bit;
        signs[flips++] = sign;
        toggle(bit, sign);
    }

    /** The pending move's cost if it ended every charge. */
    double leastCost() {
        return objectiveChange - loads.total();
    }

    /** What the pending move adds to the objective's energy and to the charges. */
    double cost() {
        load();
        return objectiveChange + loads.totalChange();
    }

    void commit() {
        load();
        loads.commit();
        for (int k = 0; k < flips && !couplings.isEmpty(); k++) {
            couplings.addTo(fields, flipped[k], signs[k]);
        }
        objective += objectiveChange;
        forgetMove();
    }

    void undo() {
        loads.undo();
        for (int k = 0; k < flips; k++) {
            toggle(flipped[k], -signs[k]);
        }
        forgetMove();
    }

    private void load() {
        for (; loaded < flips; loaded++) {
            loads.add(flipped[loaded], signs[loaded]);
        }
    }

    private void toggle(int bit, int sign) {
        bits[bit >>> 6] ^= 1L << bit;
        values[owner[bit]] += sign * worth[bit];
    }

    private void forgetMove() {
        flips = 0;
        loaded = 0;
        objectiveChange = 0;
    }
}
