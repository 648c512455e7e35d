package io.qgrid.annealer.model;

import io.qgrid.program.Neighbours;
import java.util.List;

/**
 * A QUBO without penalty terms whose coefficients are any doubles: {@code energy = linear . z + sum over k of
 * coupling[k] * z[first[k]] * z[second[k]]}. The pairs are distinct.
 *
 * <p>The kernels add couplings up as whole numbers, so that no error builds up and the order of a sum changes no sample.
 * {@link #rounded} therefore rounds the coefficients to multiples of one power of two.
 */
public final class PlainQubo {
    /** Rounding adds at most half a unit to each coefficient, so the unit leaves one bit of a sum's width free. */
    private static final int NARROW_BITS = 30;

    private static final int WIDE_BITS = 51;

    private final double[] linear;
    private final ProductMatrix couplings;

    public PlainQubo(double[] linear, Neighbours pairs, double[] coupling) {
        double[] coefficient = new double[pairs.pair().length];
        for (int k = 0; k < coefficient.length; k++) {
            coefficient[k] = coupling[pairs.pair()[k]];
        }
        this.linear = linear;
        this.couplings = new ProductMatrix(pairs.start(), pairs.neighbour(), coefficient, 1);
    }

    /** The coefficients as they were given, for the default beta range. No kernel can take it. */
    public AnnealingModel unrounded() {
        return model(1, linear, couplings, false);
    }

    /**
     * The model for the kernels. It fits floats if that changes no coefficient by more than a thousandth of {@code
     * finestEnergy}, such as the coldest temperature. Otherwise coefficients are rounded at 2^-51 of the most that one
     * flip can cost.
     */
    public AnnealingModel rounded(int slices, double finestEnergy) {
        double largestFlip = 0;
        for (int j = 0; j < linear.length; j++) {
            largestFlip = Math.max(largestFlip, Math.abs(linear[j]) + couplings.magnitude(j));
        }
        double exactUnit = largestFlip == 0 ? 1 : Math.min(lowestBit(linear), lowestBit(couplings.coefficient()));
        double narrowUnit = Math.max(exactUnit, Math.scalb(1.0, Math.getExponent(largestFlip) + 1 - NARROW_BITS));
        boolean fitsFloats = (narrowUnit == exactUnit || narrowUnit / 2 <= finestEnergy / 1000)
                && AnnealingModel.isModerate(narrowUnit);
        double unit = fitsFloats ? narrowUnit : Math.scalb(1.0, Math.getExponent(largestFlip) + 1 - WIDE_BITS);
        double[] bias = inUnits(linear, unit);
        for (int j = 0; j < bias.length; j++) {
            bias[j] *= unit;
        }
        ProductMatrix whole = new ProductMatrix(
                couplings.start(), couplings.neighbour(), inUnits(couplings.coefficient(), unit), unit);
        return model(slices, bias, whole, fitsFloats);
    }

    /** The largest power of two that divides all values. */
    private static double lowestBit(double[] values) {
        int lowest = Double.MAX_EXPONENT;
        for (double value : values) {
            if (value != 0) {
                long significand = Double.doubleToRawLongBits(value) | 1L << 52;
                lowest = Math.min(lowest, Math.getExponent(value) - 52 + Long.numberOfTrailingZeros(significand));
            }
        }
        return Math.scalb(1.0, lowest);
    }

    private static double[] inUnits(double[] values, double unit) {
        double[] units = new double[values.length];
        for (int k = 0; k < units.length; k++) {
            units[k] = Math.rint(values[k] / unit);
        }
        return units;
    }

    private static AnnealingModel model(int slices, double[] bias, ProductMatrix products, boolean fitsFloats) {
        TermMatrix noTerms = TermMatrix.of(bias.length, List.of());
        return new AnnealingModel(
                false, slices, bias.length, bias, products, noTerms, new AnnealingTerm[0], fitsFloats);
    }
}
