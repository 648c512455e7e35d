package io.qgrid.annealer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.annealer.PlainQuboAnnealer.AnnealedReads;
import io.qgrid.annealer.PlainQuboAnnealer.BetaSpacing;
import io.qgrid.input.InputException;
import java.util.Arrays;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainQuboAnnealerTest {
    private static final double[] LINEAR = {0.3, -0.7, 0.1};
    private static final int[] FIRST = {2, 0, 1};
    private static final int[] SECOND = {0, 1, 2};
    private static final double[] COUPLING = {-1.1, 0.9, 0.4};

    @ParameterizedTest
    @ValueSource(doubles = {1e-60, 1, 1e60})
    void atAFixedBetaStatesFollowBoltzmannsLawAtAnyScale(double scale) {
        int reads = 20_000;
        long[][] states = new PlainQuboAnnealer(times(LINEAR, scale), FIRST, SECOND, times(COUPLING, scale))
                .reads(reads)
                .sweepsPerBeta(30)
                .customBetas(new double[] {2 / scale})
                .anneal()
                .states();
        double[] weights = new double[8];
        Arrays.setAll(weights, state -> Math.exp(-2 * energy(state)));
        for (int state = 0; state < weights.length; state++) {
            long wanted = state;
            double share = weights[state] / Arrays.stream(weights).sum();
            assertThat((double) Arrays.stream(states)
                            .filter(bits -> bits[0] == wanted)
                            .count())
                    .isCloseTo(reads * share, within(4 * Math.sqrt(reads * share)));
        }
    }

    /** In spin form the fields are 0.1, -0.025 and -0.125, and the couplings -0.275, 0.225 and 0.1. */
    @Test
    void theDefaultRangeIsDwaveSamplers() {
        AnnealedReads result = triangle().anneal();
        assertThat(result.betaHot()).isCloseTo(Math.log(2) / (2 * 0.6), within(1e-12));
        assertThat(result.betaCold()).isCloseTo(Math.log(100) / (2 * 0.025), within(1e-9));
    }

    @Test
    void aReadDependsOnTheSeedButNotOnTheThreadsOrTheNumberOfReads() {
        long[][] states = triangle().sweeps(0).reads(200).seed(5).anneal().states();
        assertThat(triangle().sweeps(0).reads(130).seed(5).threads(3).anneal().states())
                .isDeepEqualTo(Arrays.copyOf(states, 130));
        assertThat(triangle().sweeps(0).reads(200).seed(6).anneal().states()).isNotEqualTo(states);
    }

    @Test
    void spacedSchedulesAreTheCustomOnesOfTheSameBetas() {
        assertThat(triangle()
                        .reads(99)
                        .sweeps(6)
                        .sweepsPerBeta(2)
                        .betaRange(0.25, 4)
                        .anneal()
                        .states())
                .isDeepEqualTo(custom(0.25, 0.25, 1, 1, 4, 4));
        assertThat(triangle()
                        .reads(99)
                        .sweeps(3)
                        .spacing(BetaSpacing.LINEAR)
                        .betaRange(0, 4)
                        .anneal()
                        .states())
                .isDeepEqualTo(custom(0, 2, 4))
                .isNotEqualTo(custom(0, 1, 4));
    }

    @Test
    void theFirstReadsStartFromTheInitialStatesAndTheRestAtRandom() {
        long[][] initial = new Random(1)
                .longs(70, 0, 8)
                .mapToObj(bits -> new long[] {bits})
                .toArray(long[][]::new);
        long[][] expected = triangle().reads(140).sweeps(0).anneal().states();
        System.arraycopy(initial, 0, expected, 0, initial.length);
        assertThat(triangle()
                        .reads(140)
                        .sweeps(0)
                        .initialStates(initial)
                        .anneal()
                        .states())
                .isDeepEqualTo(expected);
    }

    @Test
    void aTinyCoefficientCountsBesideAHugeOne() {
        long[][] states = new PlainQuboAnnealer(
                        new double[] {-1e9, 1e-3, -1e-3}, new int[] {0}, new int[] {1}, new double[] {-2e-3})
                .reads(20)
                .betaRange(1, 1e5)
                .anneal()
                .states();
        assertThat(Arrays.stream(states).map(bits -> bits[0])).containsOnly(7L);
    }

    @Test
    void aQuboWithoutVariablesOrCoefficientsIsAnnealed() {
        for (int variables : new int[] {0, 70}) {
            AnnealedReads result = new PlainQuboAnnealer(new double[variables], new int[0], new int[0], new double[0])
                    .reads(2)
                    .anneal();
            assertThat(result.states()).hasDimensions(2, (variables + 63) / 64);
        }
    }

    @Test
    void badArgumentsAreRefusedWithTheirPlace() {
        assertRefused(() -> new PlainQuboAnnealer(LINEAR, FIRST, new int[] {0, 1, 3}, COUPLING), "coupling 2: 1 and 3");
        assertRefused(() -> new PlainQuboAnnealer(LINEAR, FIRST, new int[] {2, 1, 2}, COUPLING), "coupling 0: 2 and 2");
        assertRefused(() -> new PlainQuboAnnealer(LINEAR, FIRST, new int[] {0, 2, 2}, COUPLING), "coupled twice");
        assertRefused(() -> new PlainQuboAnnealer(LINEAR, FIRST, SECOND, new double[1]), "the same length");
        assertRefused(() -> new PlainQuboAnnealer(times(LINEAR, Double.NaN), FIRST, SECOND, COUPLING), "linear 0: NaN");
        assertRefused(() -> triangle().reads(0), "reads: 0 is less than 1");
        assertRefused(() -> triangle().sweepsPerBeta(3).anneal(), "1000 is no multiple");
        assertRefused(() -> triangle().betaRange(0, 1).anneal(), "use a linear one");
        assertRefused(() -> triangle().customBetas(new double[] {1, -1}), "cannot be negative");
        assertRefused(() -> triangle().initialStates(new long[1][2]), "initial state 0: has 2 words");
        assertRefused(() -> triangle().initialStates(new long[2][1]).anneal(), "2 initial states for 1 reads");
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    private static PlainQuboAnnealer triangle() {
        return new PlainQuboAnnealer(LINEAR, FIRST, SECOND, COUPLING);
    }

    private static long[][] custom(double... betas) {
        return triangle().reads(99).customBetas(betas).anneal().states();
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private static double energy(int state) {
        double energy = 0;
        for (int k = 0; k < 3; k++) {
            energy += LINEAR[k] * (state >> k & 1) + COUPLING[k] * (state >> FIRST[k] & state >> SECOND[k] & 1);
        }
        return energy;
    }
}
