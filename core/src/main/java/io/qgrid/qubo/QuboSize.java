package io.qgrid.qubo;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a QUBO asks of a device, once it is multiplied out.
 *
 * @param couplings the pairs of variables with a coefficient other than 0
 * @param smallest the least magnitude of a coefficient other than 0, linear or quadratic; 0 where there is none
 */
public record QuboSize(long couplings, double smallest, double largest) {
    /** About a second's work. */
    private static final double MAX_PAIRS = 5e8;

    /** Relative to its parts, a sum below this has cancelled. */
    private static final double RESIDUE = 1e-13;

    /** How many products it takes to multiply a QUBO out. It has no more couplings than that. */
    public static double pairs(Qubo qubo) {
        return qubo.products().size()
                + qubo.terms().stream()
                        .mapToDouble(term -> term.variables().length * (term.variables().length - 1.0) / 2)
                        .sum();
    }

    /** Empty where it would take too long. */
    public static Optional<QuboSize> of(Qubo qubo) {
        if (pairs(qubo) > MAX_PAIRS) {
            return Optional.empty();
        }
        QuboMatrix matrix = new QuboMatrix(qubo);
        DoubleSummaryStatistics linear = IntStream.range(0, qubo.variables())
                .mapToDouble(i -> Math.abs(matrix.diagonal(i).doubleValue()))
                .filter(size -> size > 0)
                .summaryStatistics();
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        double[] sums = new double[qubo.variables()];
        double[] magnitudes = new double[qubo.variables()];
        int[] coupled = new int[qubo.variables()];
        for (int i = 0; i < qubo.variables(); i++) {
            int[] count = {0};
            matrix.visitParts(i, (j, part) -> {
                if (magnitudes[j] == 0 && part != 0) {
                    coupled[count[0]++] = j;
                }
                sums[j] += part;
                magnitudes[j] += Math.abs(part);
            });
            for (int k = 0; k < count[0]; k++) {
                int j = coupled[k];
                if (Math.abs(sums[j]) > RESIDUE * magnitudes[j]) {
                    all.accept(Math.abs(sums[j]));
                }
                sums[j] = 0;
                magnitudes[j] = 0;
            }
        }
        long couplings = all.getCount();
        all.combine(linear);
        return Optional.of(
                all.getCount() == 0 ? new QuboSize(0, 0, 0) : new QuboSize(couplings, all.getMin(), all.getMax()));
    }
}
