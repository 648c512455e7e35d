package io.qgrid.qaoa.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import io.qgrid.qaoa.Examples;
import io.qgrid.qaoa.PlainSimulator;
import io.qgrid.qaoa.numeric.LargeFloatArray;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.testing.Programs;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSharesTest {
    private static final SimulationThreads THREADS = Examples.threads(1);

    @Test
    void theSharesOfRandomProgramsAreThoseOfEnumeration() {
        Random random = new Random(3);
        int infeasible = 0;
        for (int trial = 0; trial < 1000; trial++) {
            BinaryProgram program = Programs.tiny(random).program();
            double[] weights = random.ints(1L << program.decisions(), 1, 100)
                    .asDoubleStream()
                    .toArray();
            double total = Arrays.stream(weights).sum();
            ExactShares expected = PlainSimulator.shares(weights, program);

            ExactShares actual = shares(program, weights);

            assertThat(actual.feasible()).as("trial %d", trial).isCloseTo(expected.feasible() / total, within(1e-12));
            assertThat(actual.optimal()).as("trial %d", trial).isCloseTo(expected.optimal() / total, within(1e-12));
            infeasible += expected.feasible() == 0 ? 1 : 0;
        }
        assertThat(infeasible).isBetween(20, 500);
    }

    @Test
    void aCoverHasANegativeBestValueAndAnInfeasibleEmptyChoice() {
        BinaryProgram cover = Programs.linear(Sense.MIN, new long[] {5, 3}, new long[] {1, 1, 1, 2})
                .program();

        assertThat(shares(cover, 8, 1, 2, 5)).isEqualTo(new ExactShares(0.5, 0.125));
    }

    @Test
    void anInfeasibleProgramHasNeitherShare() {
        BinaryProgram odd = Programs.linear(Sense.MAX, new long[] {1, 1}, new long[] {2, 2, 1, 1})
                .program();

        assertThat(shares(odd, 1, 1, 1, 1)).isEqualTo(new ExactShares(0, 0));
    }

    private static ExactShares shares(BinaryProgram program, double... weights) {
        LargeFloatArray floats = new LargeFloatArray(program.decisions(), THREADS);
        for (int state = 0; state < weights.length; state++) {
            floats.set(state, (float) weights[state]);
        }
        return ExactShares.of(new StateDistribution(floats, program.decisions(), THREADS), program, THREADS);
    }
}
