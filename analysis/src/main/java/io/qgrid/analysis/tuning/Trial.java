package io.qgrid.analysis.tuning;

import io.qgrid.avro.ReadoutData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.RevenueCount;
import io.qgrid.job.Job;
import io.qgrid.messaging.Jobs;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Row;
import io.qgrid.reporting.checking.CheckedResult;
import io.qgrid.reporting.checking.CheckedSamples;
import io.qgrid.reporting.checking.Setup;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What one job of the search showed.
 *
 * @param samples how many samples could have been its answer; 0 where it has none, or its result is unsound
 * @param feasible how many of those are feasible, by ascending value
 * @param broken the groups of the rows that its lowest-energy sample breaks
 * @param violation that sample's violations, each over its row's mean coefficient, added up
 */
record Trial(Probe probe, long samples, List<RevenueCount> feasible, Set<String> broken, double violation) {
    /**
     * A job to run.
     *
     * @param point for each group, the logarithm to base 2 of its multiplier
     * @param instance among those that the search may use
     */
    record Probe(double[] point, int instance) {}

    /** Only orders the trials that have nothing feasible, so it is small beside the merit of any that has. */
    private static final double VIOLATION_WEIGHT = 1e-9;

    private static final double NEGLIGIBLE_CHANCE = 1e-15;

    /** Drawing again from a job's own samples overstates the chance of a miss, which a few more draws make up for. */
    private static final double DRAWS_PER_SAMPLE = 1.25;

    /** Keeps the search where a fair share of the samples is feasible, so that its answer holds for fewer reads too. */
    private static final double MOST_DRAWS = 100;

    static Trial of(Probe probe, Job job, ResultMessage result, boolean bestFeasible) {
        BinaryProgram program = job.instance().program();
        CheckedSamples answer = CheckedResult.of(result, job.instance(), Setup.of(0, Jobs.toData(job, 0)))
                .answer();
        String selection = answer.selection();
        if (selection == null) {
            return new Trial(probe, 0, List.of(), Set.of(), Double.MAX_VALUE);
        }
        long[] lowest = Bits.parse(selection);
        Set<String> broken = new HashSet<>();
        double violation = 0;
        for (Row row : program.rows()) {
            long excess = row.violation(row.load(lowest));
            if (excess > 0) {
                broken.add(row.group());
                violation +=
                        (double) excess * row.variables().length / Math.max(1, row.greatestLoad() - row.leastLoad());
            }
        }
        if (!broken.isEmpty()) {
            // One-hot slack can hide an overload by breaking its own rule, whose group may have no row.
            Objects.requireNonNull(job.formulation()).encoding().groups(program).stream()
                    .filter(group -> !program.groups().contains(group))
                    .forEach(broken::add);
        }
        if (bestFeasible) {
            ReadoutData readout = Objects.requireNonNull(result.getReadout());
            return new Trial(probe, readout.getSamples(), readout.getFeasibleRevenues(), broken, violation);
        }
        List<RevenueCount> feasible =
                broken.isEmpty() ? List.of(new RevenueCount(program.value(lowest), 1L)) : List.of();
        return new Trial(probe, 1, feasible, broken, violation);
    }

    double[] point() {
        return probe.point();
    }

    boolean hasFeasible() {
        return !feasible.isEmpty();
    }

    /** Only where it has a feasible sample. */
    long bestValue() {
        return feasible.get(feasible.size() - 1).getRevenue();
    }

    double feasibleShare() {
        return feasible.stream().mapToDouble(RevenueCount::getCount).sum() / Math.max(1, samples);
    }

    /** That another job with these penalties has a feasible answer. */
    double chanceOfFeasible() {
        return 1 - noneOf(feasibleShare());
    }

    /**
     * The worth to expect of the answer of another job with these penalties, judging by this job's samples. That uses all
     * of them, so it is far steadier than the best one alone. A feasible value v is worth scale / (scale + best - v), and
     * an infeasible answer nothing.
     *
     * @param best the highest value seen on this instance
     */
    double merit(long best, double scale) {
        double merit = hasFeasible() ? 0 : VIOLATION_WEIGHT * (1 / (1 + violation) - 1);
        double noneBetter = 1;
        long asGood = 0;
        for (int bar = feasible.size() - 1; bar >= 0 && noneBetter > NEGLIGIBLE_CHANCE; bar--) {
            asGood += feasible.get(bar).getCount();
            double noneAsGood = noneOf((double) asGood / samples);
            merit += (noneBetter - noneAsGood)
                    * scale
                    / (scale + (best - feasible.get(bar).getRevenue()));
            noneBetter = noneAsGood;
        }
        return merit;
    }

    /** The chance that another job draws none of this share of the samples. */
    private double noneOf(double share) {
        return StrictMath.pow(1 - share, Math.min(MOST_DRAWS, DRAWS_PER_SAMPLE * (double) samples));
    }
}
