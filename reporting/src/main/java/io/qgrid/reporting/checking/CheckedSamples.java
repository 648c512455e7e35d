package io.qgrid.reporting.checking;

import static io.qgrid.reporting.checking.Soundness.require;

import io.qgrid.avro.ReadoutData;
import io.qgrid.avro.RevenueCount;
import io.qgrid.avro.SampleData;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A job's samples, with feasibility and value recomputed from the instance. Values here include the objective's
 * constant, which those in messages leave out. tables.sql explains the fields.
 */
public record CheckedSamples(
        @Nullable Long samples,
        @Nullable Long feasibleSamples,
        @Nullable Long topSamples,
        @Nullable String energy,
        @Nullable Long depth,
        @Nullable Long value,
        @Nullable String selection,
        @Nullable String chosen,
        @Nullable Long bestValue,
        @Nullable String bestSelection) {
    static final CheckedSamples NONE = new CheckedSamples(null, null, null, null, null, null, null, null, null, null);

    /** Keeps 1 - p below 1 in a double. */
    private static final long MAX_SAMPLES = 1_000_000_000_000_000L;
    /** Beyond every value, on either side. */
    private static final BigDecimal MAX_DEPTH = BigDecimal.TEN.pow(18);
    /** Energies can be longer than the numbers that users may type. */
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,200}(\\.\\d{1,200})?([eE][+-]?\\d{1,2})?");

    /** Throws InputException, with the cause, where the readout contradicts the instance or itself. */
    static CheckedSamples of(ReadoutData readout, Instance instance, int variables) {
        require(variables >= instance.program().decisions(), "it has fewer variables than the instance has decisions");
        long samples = readout.getSamples();
        require(samples >= 1 && samples <= MAX_SAMPLES, "the number of samples is not from 1 to 10^15");
        List<RevenueCount> histogram = readout.getFeasibleRevenues();
        long feasibleSamples = total(histogram, samples, instance.program().isPacking() ? 0 : -BinaryProgram.MAX_SUM);

        long[] lowest = state(readout.getLowest(), variables);
        Long revenue = instance.program().isFeasible(lowest)
                ? Long.valueOf(instance.program().value(lowest))
                : null;
        if (revenue == null) {
            require(feasibleSamples < samples, "the lowest sample is infeasible, but all are counted as feasible");
        } else {
            require(
                    histogram.stream().anyMatch(bar -> bar.getRevenue() == revenue),
                    "the lowest sample is feasible, but the histogram lacks its revenue");
        }

        SampleData best = readout.getBestFeasible();
        require((best == null) == histogram.isEmpty(), "it has one of a best feasible sample and a histogram only");
        RevenueCount top = best == null ? null : histogram.get(histogram.size() - 1);
        if (best != null && top != null) {
            long[] state = state(best, variables);
            require(instance.program().isFeasible(state), "the best feasible sample is infeasible");
            require(
                    instance.program().value(state) == top.getRevenue(),
                    "the best feasible sample's revenue is not the highest in the histogram");
        }

        BigDecimal energy = decimal("energy", readout.getLowest().getEnergy());
        BigDecimal depth =
                energy.negate().movePointRight(instance.program().objective().scale());
        long constant = instance.program().objective().constant();
        return new CheckedSamples(
                samples,
                feasibleSamples,
                top == null ? 0 : top.getCount(),
                Decimals.print(energy),
                depth.min(MAX_DEPTH)
                        .max(MAX_DEPTH.negate())
                        .setScale(0, RoundingMode.FLOOR)
                        .longValue(),
                revenue == null ? null : Long.valueOf(revenue + constant),
                readout.getLowest().getState().substring(0, instance.program().decisions()),
                instance.chosen(lowest),
                top == null ? null : Long.valueOf(top.getRevenue() + constant),
                best == null
                        ? null
                        : best.getState().substring(0, instance.program().decisions()));
    }

    static BigDecimal decimal(String field, String text) {
        if (!DECIMAL.matcher(text).matches()) {
            throw new InputException("the " + field + " " + InputException.quote(text) + " is not a decimal");
        }
        return new BigDecimal(text);
    }

    private static long total(List<RevenueCount> histogram, long samples, long leastRevenue) {
        long total = 0;
        long previous = leastRevenue - 1;
        for (RevenueCount bar : histogram) {
            require(bar.getRevenue() > previous, "the histogram's revenues do not ascend from a possible value");
            require(
                    bar.getCount() > 0 && bar.getCount() <= samples - total,
                    "the histogram's counts do not fit the number of samples");
            previous = bar.getRevenue();
            total += bar.getCount();
        }
        return total;
    }

    private static long[] state(SampleData sample, int variables) {
        if (sample.getState().length() != variables) {
            throw new InputException("a sample has " + sample.getState().length() + " bits instead of " + variables);
        }
        try {
            return Bits.parse(sample.getState());
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }
}
