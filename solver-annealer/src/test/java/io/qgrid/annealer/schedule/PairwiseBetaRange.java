package io.qgrid.annealer.schedule;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.TermMatrix;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A knapsack's default beta range, by visiting every pair of spins. Its order of rounding is what stored jobs' samples
 * need.
 */
final class PairwiseBetaRange {
    private PairwiseBetaRange() {}

    static GeometricRamp of(AnnealingModel model) {
        TermMatrix matrix = model.matrix();
        double[] total = new double[model.variables()];
        double[] least = new double[model.variables()];
        Arrays.setAll(total, i -> field(model, i));
        Arrays.setAll(least, i -> total[i] > 0 ? total[i] : Double.POSITIVE_INFINITY);
        for (int i = 0; i < total.length; i++) {
            Map<Integer, Double> couplings = new LinkedHashMap<>();
            for (int entry = matrix.columnStart()[i]; entry < matrix.columnStart()[i + 1]; entry++) {
                int c = matrix.columnTerm()[entry];
                double factor = model.terms()[c].quadratic() * matrix.columnCoefficient()[entry] / 2;
                for (int k = matrix.rowStart()[c]; k < matrix.rowStart()[c + 1]; k++) {
                    if (factor != 0 && matrix.rowVariable()[k] > i) {
                        couplings.merge(matrix.rowVariable()[k], factor * matrix.rowCoefficient()[k], Double::sum);
                    }
                }
            }
            for (Map.Entry<Integer, Double> coupling : couplings.entrySet()) {
                for (int spin : new int[] {i, coupling.getKey()}) {
                    total[spin] += Math.abs(coupling.getValue());
                    least[spin] = Math.min(least[spin], Math.abs(coupling.getValue()));
                }
            }
        }
        double strongest = Arrays.stream(total).max().orElseThrow();
        double weakest = Arrays.stream(least).min().orElseThrow();
        long spins = Arrays.stream(least)
                .filter(size -> size - weakest <= 1e-9 * weakest)
                .count();
        return strongest == 0
                ? new GeometricRamp(0.1, 1)
                : new GeometricRamp(StrictMath.log(2) / (2 * strongest), StrictMath.log(100.0 * spins) / (2 * weakest));
    }

    private static double field(AnnealingModel model, int i) {
        TermMatrix matrix = model.matrix();
        double field = 0;
        double magnitude = 0;
        for (int entry = matrix.columnStart()[i]; entry < matrix.columnStart()[i + 1]; entry++) {
            int c = matrix.columnTerm()[entry];
            double meanResidual = -model.terms()[c].target();
            for (int k = matrix.rowStart()[c]; k < matrix.rowStart()[c + 1]; k++) {
                meanResidual += matrix.rowCoefficient()[k] / 2;
            }
            double part = model.terms()[c].quadratic() * matrix.columnCoefficient()[entry] * meanResidual;
            field += part;
            magnitude += Math.abs(part);
        }
        double size = Math.abs(field + model.bias()[i] / 2);
        return size > 1e-13 * magnitude ? size : 0;
    }
}
