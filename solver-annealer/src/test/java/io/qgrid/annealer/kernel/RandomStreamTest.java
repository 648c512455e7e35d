package io.qgrid.annealer.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.SlackFreeModel;
import io.qgrid.testing.Cases;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    @Test
    void exponentialsAreCloseToTheLogarithm() {
        double worst = IntStream.iterate(1, word -> word > 0, word -> word + 1 + word / 50_000)
                .flatMap(word -> IntStream.of(word, -word))
                .mapToDouble(word -> RandomStream.exponential(word) + log2(Math.abs(word) / 0x1p31))
                .map(Math::abs)
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(0.0002);
    }

    @Test
    void exponentialsArePositiveEvenForTheLargestWords() {
        assertThat(IntStream.range(0, 1 << 20)
                        .flatMap(k -> IntStream.of(Integer.MAX_VALUE - k, Integer.MIN_VALUE + k))
                        .filter(word -> RandomStream.exponential(word) <= 0))
                .isEmpty();
    }

    @Test
    void aMoveIsAcceptedJustBelowItsThresholdAndRefusedJustAbove() {
        // A stream's first word is its first seed: u = 1/8, so the threshold is 3 times the temperature.
        assertThat(withFirstWord(1 << 28).accepts(5.999, 2)).isTrue();
        assertThat(withFirstWord(1 << 28).accepts(6.001, 2)).isFalse();
        assertThat(withFirstWord(Integer.MIN_VALUE).accepts(0, 2)).isTrue();
    }

    @Test
    void noTwoReadsOrNeighbouringSeedsShareAStream() {
        assertThat(IntStream.range(0, 4)
                        .boxed()
                        .flatMap(seed -> IntStream.of(0, 64).mapToObj(first -> new ReadBatch(seed, first, 64)))
                        .flatMapToInt(reads -> IntStream.of(reads.streamSeeds())))
                .doesNotHaveDuplicates();
    }

    /** A read that has drawn nothing yet. */
    private static KernelTwin withFirstWord(int word) {
        AnnealingModel model = SlackFreeModel.of(Cases.named("two-items").qubo("1"));
        return new KernelTwin(model, false, RandomStream.seeded(new int[] {word, 1, 1}, 0)) {
            @Override
            void sweep(double temperature, double strength) {}

            @Override
            long[] sample() {
                return new long[1];
            }
        };
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
