package io.qgrid.annealer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.model.MetropolisModel;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import io.qgrid.qubo.Qubo;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class MetropolisTwinTest {
    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void aFlipCostsTheChangeInTheQubosEnergy(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            Qubo qubo = Tasks.tinyQubo(random, encoding);
            assertCosts(qubo, true, 1e-9);
            assertCosts(qubo, !MetropolisModel.of(qubo, 1).fitsFloats(), 0.01);
        }
    }

    @Test
    void besideTermsFloatsAreChosenOnlyWhereTheyResolveTheObjectivesUnit() {
        Row row = new Row("a", new int[] {0, 1}, new long[] {1, 1}, 1, 1, Row.Slack.NONE, false);
        for (long largest = 1; largest < 1e11; largest *= 4) {
            Qubo qubo = Encodings.BINARY.qubo(Tasks.ring(21, 10, largest, row), Lambdas.of(BigDecimal.ONE));
            assertCosts(qubo, !MetropolisModel.of(qubo, 1).fitsFloats(), 0.001);
        }
    }

    @Test
    void withoutTermsACostIsSummedExactlyAndRoundedOnce() {
        for (long largest = 1; largest < 1e11; largest *= 4) {
            Qubo qubo = Qubo.unpenalised(Tasks.ring(21, 10, largest));
            boolean wide = !MetropolisModel.of(qubo, 1).fitsFloats();
            forEachFlip(qubo, wide, (cost, exact) -> {
                long units = exact.movePointRight(1).longValueExact();
                assertThat(cost).isEqualTo(0.1 * (wide ? (double) units : (float) units), within(0.0));
            });
        }
    }

    @Test
    void largePenaltiesThatCancelDoNotHideTheObjective() {
        // Either value of the bit breaks its rows at a cost of 4e9, so a flip changes only the objective.
        Row wantsSet = new Row("a", new int[] {0}, new long[] {2}, 2, 2, Row.Slack.NONE, false);
        Row wantsClear = new Row("b", new int[] {0}, new long[] {1}, 0, 0, Row.Slack.NONE, false);
        Qubo qubo = Encodings.BINARY.qubo(
                new BinaryProgram(Objective.maximise(new long[] {3}, 0), List.of(wantsSet, wantsClear)),
                Lambdas.of(new BigDecimal("1e9")).with("b", new BigDecimal("4e9")));
        assertCosts(qubo, !MetropolisModel.of(qubo, 1).fitsFloats(), 0.001);
    }

    private static void assertCosts(Qubo qubo, boolean wide, double tolerance) {
        forEachFlip(qubo, wide, (cost, exact) -> assertThat(cost).isCloseTo(exact.doubleValue(), within(tolerance)));
    }

    /** Gives the twin's cost and the exact one of every flip of the states that a few hot sweeps pass through. */
    private static void forEachFlip(Qubo qubo, boolean wide, BiConsumer<Double, BigDecimal> check) {
        RandomStream random = RandomStream.seeded(new ReadBatch(1, 0, 1).streamSeeds(), 0);
        MetropolisTwin twin = new MetropolisTwin(MetropolisModel.of(qubo, 1), wide, random, null);
        for (int sweep = 0; sweep < 3; sweep++) {
            BigDecimal energy = qubo.energy(twin.sample());
            for (int j = 0; j < qubo.variables(); j++) {
                long[] flipped = twin.sample();
                Bits.set(flipped, j, !Bits.get(flipped, j));
                check.accept(twin.flipCost(j), qubo.energy(flipped).subtract(energy));
            }
            twin.sweep(10, 0);
        }
    }
}
