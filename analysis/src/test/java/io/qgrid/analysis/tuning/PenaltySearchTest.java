package io.qgrid.analysis.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.avro.RevenueCount;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltySearchTest {
    private static final int SAMPLES = 64;
    private static final long OPTIMUM = 10_000;

    /**
     * A sampler whose window is known. A group holds once its point passes its edge, unless another group lies more than 8
     * further above its own edge and drowns it. Each step above the edges costs 3% of the value.
     */
    private static final class Window implements PenaltySearch.Trials {
        private final double[][] edgesByInstance;
        private final Random random;
        private int left;

        Window(int jobs, long seed, double[]... edgesByInstance) {
            this.edgesByInstance = edgesByInstance;
            random = new Random(seed);
            left = jobs;
        }

        double[] search() {
            List<String> groups = IntStream.range(0, edgesByInstance[0].length)
                    .mapToObj(Integer::toString)
                    .toList();
            return new PenaltySearch(groups, edgesByInstance.length, random.nextLong(), this).run();
        }

        double[] margins(double[] point, int instance) {
            return IntStream.range(0, point.length)
                    .mapToDouble(g -> point[g] - edgesByInstance[instance][g])
                    .toArray();
        }

        @Override
        public List<Trial> run(List<Trial.Probe> probes) {
            left -= probes.size();
            assertThat(left).as("jobs left").isNotNegative();
            return probes.stream().map(this::sample).toList();
        }

        private Trial sample(Trial.Probe probe) {
            double[] margins = margins(probe.point(), probe.instance());
            DoubleSummaryStatistics all = Arrays.stream(margins).summaryStatistics();
            Set<String> broken = IntStream.range(0, margins.length)
                    .filter(g -> margins[g] < Math.max(0, all.getMax() - 8))
                    .mapToObj(Integer::toString)
                    .collect(Collectors.toSet());
            long value = Math.round(OPTIMUM * (1 - 0.03 * Math.min(20, all.getAverage()) - 0.02 * random.nextDouble()));
            List<RevenueCount> feasible = broken.isEmpty() ? List.of(new RevenueCount(value, 20L)) : List.of();
            return new Trial(probe, SAMPLES, feasible, broken, broken.size());
        }

        @Override
        public double merit(Trial trial) {
            return trial.merit(OPTIMUM, OPTIMUM);
        }

        @Override
        public int left() {
            return left;
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void itFindsAWindowThatNoCommonMultiplierReaches(long seed) {
        Window window = new Window(240, seed, new double[] {-7, 9, 2});

        assertThat(Arrays.stream(window.margins(window.search(), 0)))
                .allSatisfy(margin -> assertThat(margin).isBetween(0.0, 2.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-22, 0.3, 25})
    void itFindsAnEdgeBeyondTheScan(double edge) {
        Window window = new Window(120, 1, new double[] {edge});

        assertThat(window.search()[0]).isBetween(edge, edge + 1.5);
    }

    @Test
    void brokenGroupsGuideItAmongFortyOfThem() {
        Window window = new Window(240, 1, new Random(7).doubles(40, -8, 8).toArray());

        double[] margins = window.margins(window.search(), 0);

        assertThat(Arrays.stream(margins).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(margins).max().orElseThrow()).isLessThan(8);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aFamilyGetsPenaltiesThatHoldOnItsMostDemandingInstance(long seed) {
        Window window =
                new Window(240, seed, new double[] {0}, new double[] {0.5}, new double[] {2}, new double[] {-1});

        assertThat(window.search()[0]).isBetween(2.0, 4.0);
    }

    @Test
    void itSpendsNearlyAllOfAnyBudgetAndNeverMore() {
        for (int jobs = 1; jobs < 100; jobs++) {
            Window window = new Window(jobs, jobs, new double[] {1, 4});
            window.search();

            assertThat(window.left()).as("of %d jobs", jobs).isBetween(0, 3);
        }
    }
}
