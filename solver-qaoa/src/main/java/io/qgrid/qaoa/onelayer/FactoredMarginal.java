package io.qgrid.qaoa.onelayer;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.measurement.StateDistribution;
import io.qgrid.qaoa.numeric.ComplexArray;
import io.qgrid.qaoa.numeric.LargeFloatArray;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.Arrays;

/**
 * The exact distribution of the lowest m qubits after one layer, in about 4^m / 2 steps however many others there are.
 *
 * <p>It is the Walsh transform of the means of all products of Z. The mixer turns Z into
 * {@code cos(2 beta) Z + sin(2 beta) Y}, and after the cost layer, for disjoint sets S and R of qubits,
 *
 * <pre>
 * mean of Y_S Z_R = i^(|S| - |R|) * mean over the spins s of S of
 *                   prod(s) exp(-i t_0) prod over j in R of sin(t_j) prod over all other j of cos(t_j)
 * </pre>
 *
 * where {@code t_j = 2 gamma sum over S of s_i J_ij} and {@code t_0 = 2 gamma sum over S of s_i h_i}.
 */
final class FactoredMarginal {
    /** The sets S are dealt into a fixed number of parts, so that the sums do not depend on the threads. */
    static final int PARTS = 8;

    /** Below this, a second thread costs more than it saves. */
    private static final int QUBITS_FOR_PARTS = 9;

    private final int kept;
    private final int qubits;
    private final SimulationThreads threads;

    /** For each kept qubit i, {@code exp(2 i gamma J_ij)} for every j, and last {@code exp(2 i gamma h_i)}. */
    private final ComplexArray[] turns;

    private final ComplexArray[] doubleTurns;
    private final double[] cosPowers;
    private final double[] sinPowers;

    FactoredMarginal(Hamiltonian cost, int kept, double gamma, double beta, SimulationThreads threads) {
        this.kept = kept;
        this.qubits = cost.qubits();
        this.threads = threads;
        turns = new ComplexArray[kept];
        doubleTurns = new ComplexArray[kept];
        for (int i = 0; i < kept; i++) {
            turns[i] = new ComplexArray(qubits + 1);
            doubleTurns[i] = new ComplexArray(qubits + 1);
            for (int j = 0; j <= qubits; j++) {
                double angle = 2 * gamma * (j < qubits ? cost.coupling(i, j) : cost.field(i));
                turns[i].setPolar(j, 1, angle);
                doubleTurns[i].setPolar(j, 1, 2 * angle);
            }
        }
        cosPowers = powers(StrictMath.cos(2 * beta), kept);
        sinPowers = powers(StrictMath.sin(2 * beta), kept);
    }

    private static double[] powers(double base, int highest) {
        double[] powers = new double[highest + 1];
        powers[0] = 1;
        for (int power = 1; power <= highest; power++) {
            powers[power] = powers[power - 1] * base;
        }
        return powers;
    }

    StateDistribution distribution() {
        int states = 1 << kept;
        double[][] parts = new double[kept < QUBITS_FOR_PARTS ? 1 : PARTS][states];
        threads.forEach(parts.length, part -> {
            for (int set = part + 1; set < states && !threads.shouldStop(); set += parts.length) {
                addMeans(set, parts[part]);
            }
        });
        double[] values = new double[states];
        values[0] = 1;
        for (double[] part : parts) {
            for (int i = 0; i < states; i++) {
                values[i] += part[i];
            }
        }
        walshTransform(values);
        LargeFloatArray weights = new LargeFloatArray(kept, threads);
        for (int i = 0; i < states; i++) {
            weights.set(i, (float) Math.max(0, values[i]));
        }
        return new StateDistribution(weights, kept, threads);
    }

    /** In place: entry x becomes the sum over y of {@code (-1)^(bits shared by x and y) * values[y]}. */
    private static void walshTransform(double[] values) {
        for (int stride = 1; stride < values.length; stride *= 2) {
            for (int pair = 0; pair < values.length / 2; pair++) {
                int i = pair + (pair & -stride);
                double other = values[i + stride];
                values[i + stride] = values[i] - other;
                values[i] += other;
            }
        }
    }

    /** Adds the terms {@code Y_S Z_R} of one S, for every R, to the means of the products of Z over S and R. */
    private void addMeans(int set, double[] means) {
        int[] members = SlackRegister.bitsOf(set);
        int rest = (means.length - 1) & ~set;
        int[] others = SlackRegister.bitsOf(rest);
        ComplexArray angles = new ComplexArray(qubits + 1);
        Arrays.fill(angles.re, 1);
        for (int member : members) {
            turn(angles, turns[member], 1);
        }
        double[] products = new double[1 << others.length];
        double[] withCos = new double[products.length];
        double[] withSin = new double[products.length];
        // Negating all spins gives the complex conjugate, so the last stays at +1. The others follow a Gray code.
        int patterns = 1 << (members.length - 1);
        for (int pattern = 0; pattern < patterns; pattern++) {
            if (pattern > 0) {
                int changed = Integer.numberOfTrailingZeros(pattern);
                turn(angles, doubleTurns[members[changed]], (pattern >> (changed + 1) & 1) == 0 ? -1 : 1);
            }
            fillProducts(products, pattern % 2 == 0 ? 1 : -1, angles, others);
            double cos = angles.re[qubits];
            double sin = angles.im[qubits];
            for (int r = 0; r < products.length; r++) {
                withCos[r] += cos * products[r];
                withSin[r] += sin * products[r];
            }
        }
        // R is r as a number over the other qubits, and subset as a mask over all kept ones.
        int subset = 0;
        for (int r = 0; r < products.length; r++) {
            int size = Integer.bitCount(r);
            int powerOfI = (members.length - size) & 3;
            double real = (powerOfI % 2 == 0 ? withCos[r] : withSin[r]) * (powerOfI < 2 ? 1 : -1);
            means[set | subset] += sinPowers[members.length] * cosPowers[size] * real / patterns;
            subset = (subset - rest) & rest;
        }
    }

    /** For each R among the other kept qubits: the sign, times the sines over R and the cosines over the rest. */
    private void fillProducts(double[] products, double sign, ComplexArray angles, int[] others) {
        double unobserved = sign;
        for (int j = kept; j < qubits; j++) {
            unobserved *= angles.re[j];
        }
        products[0] = unobserved;
        for (int position = 0; position < others.length; position++) {
            double cos = angles.re[others[position]];
            double sin = angles.im[others[position]];
            for (int r = 0; r < 1 << position; r++) {
                products[(1 << position) + r] = products[r] * sin;
                products[r] *= cos;
            }
        }
    }

    private static void turn(ComplexArray angles, ComplexArray by, double direction) {
        for (int j = 0; j < angles.re.length; j++) {
            angles.multiply(j, by.re[j], direction * by.im[j]);
        }
    }
}
