package io.qgrid.annealer.kernel;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.AnnealingTerm;
import java.util.Arrays;

/** The twin of slack_free.c. It recomputes the penalties that the C code caches, so a stale cache shows in tests. */
final class SlackFreeTwin extends KernelTwin {
    private static final int LONE_FLIP_ODDS = 8;
    private static final float TIGHTEN = 1.05f;
    private static final float RELAX = 0.975f;
    private static final float MAX_PRESSURE = 1e6f;

    private final byte[] direction;
    private final double[] excess;
    private final double[] pressure;
    private final double[] cap;
    /** The constraints that the current move changes, and their excess after it. */
    private final int[] touched;

    private final double[] moved;
    private long moves;
    private byte[] best;
    private double bestEnergy;

    SlackFreeTwin(AnnealingModel model, boolean wide, RandomStream random, long moveSeed) {
        super(model, wide, random);
        direction = new byte[model.variables()];
        excess =
                Arrays.stream(model.terms()).mapToDouble(term -> -term.target()).toArray();
        pressure = new double[excess.length];
        Arrays.fill(pressure, 1);
        cap = new double[excess.length];
        touched = new int[excess.length];
        moved = new double[excess.length];
        moves = moveSeed;
        randomise();
        best = direction.clone();
        bestEnergy = energy();
    }

    @Override
    void sweep(double temperature, double strength) {
        for (int c = 0; c < excess.length; c++) {
            double changed = round(pressure[c] * (excess[c] > 0 ? TIGHTEN : RELAX));
            pressure[c] = Math.min(Math.max(changed, 1), MAX_PRESSURE);
            cap[c] = round(round(strength * model.terms()[c].price()) * pressure[c]);
        }
        for (int i = 0; i < direction.length; i++) {
            offerMove(i, nextPartner(i), temperature);
        }
        double energy = energy();
        if (energy < bestEnergy
                || (energy == bestEnergy && Arrays.stream(excess).allMatch(over -> over <= 0))) {
            bestEnergy = energy;
            best = direction.clone();
        }
    }

    @Override
    long[] sample() {
        return bits(best);
    }

    double leastPenalty(AnnealingTerm term, double excess) {
        double quadratic = round(term.quadratic());
        double over = Math.max(excess, term.floor());
        double least = round(over * round(round(quadratic * over) + round(term.linear())));
        double unhidden = excess;
        for (int k = 1; k <= term.extraBits(); k++) {
            unhidden = round(unhidden - (term.target() - k));
            double rest = Math.max(unhidden, 0);
            double surcharge = round(round(round(term.surcharge()) * k) * k);
            least = Math.min(least, round(round(rest * round(quadratic * rest)) + surcharge));
        }
        return least;
    }

    private void randomise() {
        for (int j = 0; j < direction.length; j++) {
            int count = touch(j, 1, j, 0);
            boolean set =
                    random.nextSign() < 0 && Arrays.stream(moved, 0, count).allMatch(over -> over <= 0);
            direction[j] = (byte) (set ? -1 : 1);
            if (set) {
                commit(count);
            }
        }
    }

    private void commit(int count) {
        for (int k = 0; k < count; k++) {
            excess[touched[k]] = moved[k];
        }
    }

    private double cappedPenalty(int c, double excess) {
        return Math.min(leastPenalty(model.terms()[c], excess), round(cap[c] * Math.abs(excess)));
    }

    private void offerMove(int i, int j, double temperature) {
        int s = direction[i];
        int t = (direction[j] - s) / 2;
        int count = touch(i, s, j, t);
        double cost = round(s * round(model.bias()[i]) + t * round(model.bias()[j]));
        for (int k = 0; k < count; k++) {
            int c = touched[k];
            double change = cappedPenalty(c, moved[k]) - cappedPenalty(c, excess[c]);
            cost = round(cost + round(change));
        }
        if (accepts(cost, temperature)) {
            direction[i] = (byte) -s;
            direction[j] = (byte) (direction[j] - 2 * t);
            commit(count);
        }
    }

    /** Fills {@link #touched} and {@link #moved} for changing bit i by s and bit j by t, and returns their length. */
    private int touch(int i, int s, int j, int t) {
        int[] start = matrix.columnStart();
        int a = start[i];
        int b = start[j];
        int count = 0;
        while (a < start[i + 1] || b < start[j + 1]) {
            int own = a < start[i + 1] ? matrix.columnTerm()[a] : Integer.MAX_VALUE;
            int partner = b < start[j + 1] ? matrix.columnTerm()[b] : Integer.MAX_VALUE;
            int c = Math.min(own, partner);
            touched[count] = c;
            moved[count++] = excess[c]
                    + (own == c ? s * matrix.columnCoefficient()[a++] : 0)
                    + (partner == c ? t * matrix.columnCoefficient()[b++] : 0);
        }
        return count;
    }

    private double energy() {
        double energy = 0;
        for (int j = 0; j < direction.length; j++) {
            energy = round(energy + (direction[j] < 0 ? round(model.bias()[j]) : 0));
        }
        for (int c = 0; c < excess.length; c++) {
            energy = round(energy + leastPenalty(model.terms()[c], excess[c]));
        }
        return energy;
    }

    private int nextPartner(int i) {
        int[] column = matrix.columnStart();
        if (column[i] == column[i + 1] || nextBetween(0, LONE_FLIP_ODDS) == 0) {
            return i;
        }
        int c = matrix.columnTerm()[nextBetween(column[i], column[i + 1])];
        return matrix.rowVariable()[nextBetween(matrix.rowStart()[c], matrix.rowStart()[c + 1])];
    }

    private int nextBetween(int from, int to) {
        moves = moves * 6364136223846793005L + 1442695040888963407L;
        return from + (int) (((moves >>> 32) * (to - from)) >>> 32);
    }
}
