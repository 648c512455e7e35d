package io.qgrid.annealer.schedule;

import io.qgrid.annealer.model.AnnealingModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * dwave-samplers' default range of beta, from the QUBO in spin form ({@code z = (1 + s) / 2}). The hot end is {@code ln
 * 2 / (2F)}, with F the largest {@code |h_i| + sum of |J_ij|}. The cold end is {@code ln(100 N) / (2m)}, with m the
 * smallest non-zero coefficient and N the number of spins that have it.
 *
 * <p>Samples depend on the range's last bit, so F is always rounded as {@link SpinCouplings#visit} orders it. Visiting
 * every pair would take quadratic time. Bounds that take linear time therefore pick the few spins that can decide F or
 * m. The bounds do not hold for a spin whose couplings may cancel, so all of its pairs are visited.
 */
public final class DefaultBetaRange {
    /** Coefficients this close, relative to their size, are the same one reached by different sums. */
    private static final double TIE = 1e-9;

    private static final GeometricRamp WITHOUT_COEFFICIENTS = new GeometricRamp(0.1, 1);

    private DefaultBetaRange() {}

    /** If {@code stop} says so before it is done, it returns an estimate from the bounds. */
    public static GeometricRamp of(AnnealingModel model, BooleanSupplier stop) {
        SpinCouplings couplings = new SpinCouplings(model, stop);
        double[] fields = Arrays.stream(SpinForm.fields(model)).map(Math::abs).toArray();
        double[] estimates = couplings.estimatedSums();
        Arrays.setAll(estimates, i -> estimates[i] + fields[i]);
        BitSet mayCancel = couplings.mayCancel();
        int[] bounded =
                IntStream.range(0, fields.length).filter(i -> !mayCancel.get(i)).toArray();
        double estimate =
                Arrays.stream(bounded).mapToDouble(i -> estimates[i]).max().orElse(0);
        // An estimate and a sum each round at most a few times for each variable and term.
        double rounding = 4 * Math.ulp(1.0) * (8.0 + model.variables() + model.terms().length);
        BitSet wanted = (BitSet) mayCancel.clone();
        EqualSpins equalSpins = new EqualSpins(model, couplings);
        for (int i : bounded) {
            wanted.set(i, estimates[i] >= estimate * (1 - rounding) && !equalSpins.add(i, fields[i]));
        }

        SpinCouplings.WeakestBounds bounds = couplings.boundsOnLeast();
        double[] least = new double[fields.length];
        Arrays.setAll(least, i -> fields[i] > 0 ? fields[i] : Double.POSITIVE_INFINITY);
        for (int i : bounded) {
            least[i] = Math.min(least[i], bounds.upper()[i]);
        }
        double mayBeWeakest = Arrays.stream(least).min().orElse(0) * (1 + 2 * TIE);
        for (int i : bounded) {
            if (bounds.lower()[i] < least[i] && bounds.lower()[i] <= mayBeWeakest) {
                wanted.set(i);
            }
        }

        double[] sums = fields.clone();
        couplings.visit(wanted, (earlier, later, coupling) -> {
            double size = Math.abs(coupling);
            if (wanted.get(earlier)) {
                sums[earlier] += size;
                least[earlier] = Math.min(least[earlier], size);
            }
            if (wanted.get(later)) {
                sums[later] += size;
                least[later] = Math.min(least[later], size);
            }
        });
        double strongest = Math.max(Arrays.stream(sums).max().orElse(0), equalSpins.largestSum());
        if (couplings.isStopped()) {
            mayCancel.stream().forEach(i -> least[i] = Math.min(least[i], bounds.lower()[i]));
            return range(Arrays.stream(estimates).max().orElseThrow(), least);
        }
        return range(strongest, least);
    }

    private static GeometricRamp range(double strongest, double[] least) {
        if (strongest == 0) {
            return WITHOUT_COEFFICIENTS;
        }
        double weakest = Arrays.stream(least).min().orElseThrow();
        long spins = Arrays.stream(least)
                .filter(size -> size - weakest <= TIE * weakest)
                .count();
        return new GeometricRamp(StrictMath.log(2) / (2 * strongest), StrictMath.log(100.0 * spins) / (2 * weakest));
    }
}
