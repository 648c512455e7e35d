package io.qgrid.annealer.schedule;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.TermMatrix;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A model multiplied out over spins {@code s = 2z - 1}. But for a constant, its energy is {@code fields . s + sum over k
 * of couplings[k] * s[first[k]] * s[second[k]]}. No coupling is 0.
 */
public record SpinForm(double[] fields, int[] first, int[] second, double[] couplings) {
    public static SpinForm of(AnnealingModel model) {
        IntStream.Builder first = IntStream.builder();
        IntStream.Builder second = IntStream.builder();
        DoubleStream.Builder couplings = DoubleStream.builder();
        BitSet all = new BitSet();
        all.set(0, model.variables());
        new SpinCouplings(model, () -> false).visit(all, (earlier, later, coupling) -> {
            first.add(earlier);
            second.add(later);
            couplings.add(coupling);
        });
        return new SpinForm(
                fields(model),
                first.build().toArray(),
                second.build().toArray(),
                couplings.build().toArray());
    }

    /**
     * {@code h_i = bias_i / 2 + sum of its products / 4 + sum over terms of quadratic * a_i * (sum
     * of the row / 2 - target)}.
     */
    static double[] fields(AnnealingModel model) {
        TermMatrix matrix = model.matrix();
        double[] field = new double[model.variables()];
        double[] magnitude = new double[model.variables()];
        for (int c = 0; c < model.terms().length; c++) {
            int from = matrix.rowStart()[c];
            int to = matrix.rowStart()[c + 1];
            double meanResidual = -model.terms()[c].target();
            for (int k = from; k < to; k++) {
                meanResidual += matrix.rowCoefficient()[k] / 2;
            }
            for (int k = from; k < to; k++) {
                double part = model.terms()[c].quadratic() * matrix.rowCoefficient()[k] * meanResidual;
                field[matrix.rowVariable()[k]] += part;
                magnitude[matrix.rowVariable()[k]] += Math.abs(part);
            }
        }
        for (int i = 0; i < field.length; i++) {
            double products = model.products().sum(i) / 4;
            double sum = field[i] + products + model.bias()[i] / 2;
            field[i] = SpinCouplings.isResidue(sum, magnitude[i] + Math.abs(products)) ? 0 : sum;
        }
        return field;
    }
}
