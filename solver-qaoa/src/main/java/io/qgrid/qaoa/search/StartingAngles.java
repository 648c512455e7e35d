package io.qgrid.qaoa.search;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.QaoaSpec;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where a search begins, and its coordinates: the gammas and then the betas, each in its unit.
 *
 * @param step how far, in those coordinates, an optimiser first looks
 */
public record StartingAngles(Angles angles, double gammaUnit, double betaUnit, double step) {
    /**
     * Good one-layer angles of knapsack problems lie near {@code gamma = 1.2 / spread} and {@code beta = -0.3}. In
     * these units the expectation is about as curved in one as in the other, without which COBYLA crawls.
     */
    private static final double GAMMA = 1.2;

    /** Where couplings close few triangles, the best gamma is near this over the strength of a qubit's terms. */
    private static final double SPARSE_GAMMA = 0.5;

    private static final double BETA = 0.3;
    private static final double STEP = 0.4;

    public static StartingAngles of(
            BinaryProgram program, Hamiltonian cost, Settings settings, SplittableRandom random) {
        double gamma = program.isPacking() ? GAMMA / cost.spread() : localGamma(cost);
        if (settings.find(QaoaSpec.GAMMAS).isPresent()) {
            Angles given = new Angles(settings.get(QaoaSpec.GAMMAS), settings.get(QaoaSpec.BETAS));
            return new StartingAngles(given, gamma, BETA, STEP);
        }
        int layers = settings.get(QaoaSpec.LAYERS);
        String kind = QaoaSpec.start(settings);
        if (kind.equals("random")) {
            // As in Qiskit: uniform in [-2 pi, 2 pi], and no scaling.
            double[] point = DoubleStream.generate(() -> (4 * random.nextDouble() - 2) * Math.PI)
                    .limit(2L * layers)
                    .toArray();
            return new StartingAngles(angles(point, 1, 1), 1, 1, 1);
        }
        // A ramp is an annealing schedule, read at the middle of each layer.
        double[] point = new double[2 * layers];
        for (int layer = 0; layer < layers; layer++) {
            double progress = kind.equals("ramp") ? (layer + 0.5) / layers : 0.5;
            point[layer] = 2 * progress;
            point[layers + layer] = -2 * (1 - progress);
        }
        return new StartingAngles(angles(point, gamma, BETA), gamma, BETA, STEP);
    }

    /**
     * A gamma that does not shrink as a sparse problem grows, which {@code 1.2 / spread} does although one layer reaches
     * only a qubit's neighbours. It is {@code min(1.2 / S, 0.5 / F)}. Qubit u has the part
     * {@code v_u = h_u^2 + sum J_uw^2 / 2} of the energy's variance. S^2 is the sum of v over a qubit and its neighbours,
     * F^2 is {@code h_u^2 + sum J_uw^2}, and both are averaged over the qubits with the weights v. Where all pairs are
     * coupled, S is the spread.
     */
    private static double localGamma(Hamiltonian cost) {
        double[] parts = new double[cost.qubits()];
        Arrays.setAll(parts, qubit -> cost.field(qubit) * cost.field(qubit));
        double[] strengths = parts.clone();
        for (Hamiltonian.ZzTerm coupling : cost.couplings()) {
            double square = coupling.value() * coupling.value();
            parts[coupling.first()] += square / 2;
            parts[coupling.second()] += square / 2;
            strengths[coupling.first()] += square;
            strengths[coupling.second()] += square;
        }
        double variance = 0;
        double neighbourhood = 0;
        double strength = 0;
        for (int qubit = 0; qubit < parts.length; qubit++) {
            variance += parts[qubit];
            neighbourhood += parts[qubit] * parts[qubit];
            strength += parts[qubit] * strengths[qubit];
        }
        for (Hamiltonian.ZzTerm coupling : cost.couplings()) {
            neighbourhood += 2 * parts[coupling.first()] * parts[coupling.second()];
        }
        return neighbourhood > 0
                ? Math.min(GAMMA / Math.sqrt(neighbourhood / variance), SPARSE_GAMMA / Math.sqrt(strength / variance))
                : GAMMA;
    }

    double[] point() {
        return DoubleStream.concat(
                        angles.gammas().stream().mapToDouble(gamma -> gamma / gammaUnit),
                        angles.betas().stream().mapToDouble(beta -> beta / betaUnit))
                .toArray();
    }

    Angles anglesAt(double[] point) {
        return angles(point, gammaUnit, betaUnit);
    }

    private static Angles angles(double[] point, double gammaUnit, double betaUnit) {
        int layers = point.length / 2;
        return new Angles(part(point, 0, layers, gammaUnit), part(point, layers, point.length, betaUnit));
    }

    private static List<Double> part(double[] point, int from, int to, double unit) {
        return IntStream.range(from, to).mapToObj(i -> point[i] * unit).toList();
    }
}
