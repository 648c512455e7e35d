package io.qgrid.qaoa.onelayer;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.numeric.ComplexArray;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.Arrays;

/**
 * The expectation after one layer, at any size (Ozaeta, van Dam and McMahon, arXiv:2012.03421). With
 * {@code c(x) = cos(2 gamma x)}, {@code s(x) = sin(2 gamma x)} and products over the other qubits w:
 *
 * <pre>
 * Z_u     = sin(2 beta) s(h_u) prod c(J_uw)
 * Z_u Z_v = sin(4 beta)/2 s(J_uv) [c(h_u) prod c(J_uw) + c(h_v) prod c(J_vw)]
 *         - sin(2 beta)^2/2 [c(h_u + h_v) prod c(J_uw + J_vw) - c(h_u - h_v) prod c(J_uw - J_vw)]
 * </pre>
 */
public final class ClosedFormExpectation {
    /** Merging two rows with this many entries takes far longer than reading the clock. */
    private static final int LONG_ROWS = 1000;

    private final Hamiltonian cost;
    private final Hamiltonian observable;
    private final SimulationThreads threads;
    private final int[][] neighbours;

    /** The observable may have other coefficients than the cost, but no other couplings. */
    public ClosedFormExpectation(Hamiltonian cost, Hamiltonian observable, SimulationThreads threads) {
        this.cost = cost;
        this.observable = observable;
        this.threads = threads;
        neighbours = new int[cost.qubits()][];
        Arrays.setAll(neighbours, cost::neighbours);
    }

    public double expectation(double gamma, double beta) {
        ComplexArray fields = new ComplexArray(cost.qubits());
        ComplexArray[] rows = new ComplexArray[cost.qubits()];
        // Rows ascend, so the entries that earlier rows hand down fill each row up to its own qubit.
        int[] filled = new int[cost.qubits()];
        Arrays.setAll(rows, u -> new ComplexArray(neighbours[u].length));
        for (int u = 0; u < cost.qubits(); u++) {
            threads.checkStop();
            fields.setPolar(u, 1, 2 * gamma * cost.field(u));
            double[] strengths = cost.strengths(u);
            for (int k = filled[u]; k < strengths.length; k++) {
                int v = neighbours[u][k];
                rows[u].setPolar(k, 1, 2 * gamma * strengths[k]);
                rows[v].re[filled[v]] = rows[u].re[k];
                rows[v].im[filled[v]++] = rows[u].im[k];
            }
        }
        double sin = StrictMath.sin(2 * beta);
        double cos = StrictMath.cos(2 * beta);
        double sum = observable.constant();
        for (int u = 0; u < cost.qubits(); u++) {
            threads.checkStop();
            double product = 1;
            for (int k = 0; k < neighbours[u].length; k++) {
                product *= rows[u].re[k];
                int v = neighbours[u][k];
                if (v > u) {
                    if (neighbours[u].length + neighbours[v].length > LONG_ROWS) {
                        threads.checkStop();
                    }
                    sum += observable.coupling(u, v) * correlation(u, v, fields, rows, sin, cos);
                }
            }
            sum += observable.field(u) * sin * fields.im[u] * product;
        }
        return sum;
    }

    /** Merges the two rows. The cosines of sums and differences come from the rows' own sines and cosines. */
    private double correlation(int u, int v, ComplexArray fields, ComplexArray[] rows, double sin, double cos) {
        double aroundU = fields.re[u];
        double aroundV = fields.re[v];
        double ofSums = aroundU * aroundV - fields.im[u] * fields.im[v];
        double ofDifferences = aroundU * aroundV + fields.im[u] * fields.im[v];
        double between = 0;
        int i = 0;
        int j = 0;
        while (i < neighbours[u].length || j < neighbours[v].length) {
            int nextOfU = i < neighbours[u].length ? neighbours[u][i] : Integer.MAX_VALUE;
            int nextOfV = j < neighbours[v].length ? neighbours[v][j] : Integer.MAX_VALUE;
            int w = Math.min(nextOfU, nextOfV);
            double cosU = w == nextOfU ? rows[u].re[i] : 1;
            double sinU = w == nextOfU ? rows[u].im[i++] : 0;
            double cosV = w == nextOfV ? rows[v].re[j] : 1;
            double sinV = w == nextOfV ? rows[v].im[j++] : 0;
            if (w == v) {
                between = sinU;
            } else if (w != u) {
                aroundU *= cosU;
                aroundV *= cosV;
                ofSums *= cosU * cosV - sinU * sinV;
                ofDifferences *= cosU * cosV + sinU * sinV;
            }
        }
        return sin * cos * between * (aroundU + aroundV) - sin * sin / 2 * (ofSums - ofDifferences);
    }
}
