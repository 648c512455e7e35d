package io.qgrid.annealer;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.sample.Readout;
import io.qgrid.sample.Sample;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Small inputs that trip samplers, for every method and encoding. */
@ParameterizedClass
@FieldSource("io.qgrid.annealer.Tasks#METHODS")
record PitfallsTest(String method) {
    private static final String ENCODINGS = "io.qgrid.annealer.Tasks#ENCODINGS";

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void findsTheGroundStateOfRandomTinyInstances(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            assertFindsGround(Qubos.of(Qubos.tiny(random), encoding, random.nextInt(15) + "e-1"));
        }
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void solvesDegenerateInstancesLikeAnyOther(String encoding) {
        Qubos.degenerate().forEach(instance -> assertFindsGround(Qubos.of(instance, encoding, "1.02")));
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void fillsCapacitiesAroundPowersOfTwo(String encoding) {
        for (long capacity : new long[] {1, 7, 8, 31, 32}) {
            Instance instance = Qubos.knapsack(new long[] {9, 2}, new long[] {capacity, capacity}, capacity);
            Qubo qubo = Qubos.of(instance, encoding, "1.02");
            // Single flips seldom find the one right bit among 33 one-hot ones, and pay for a second bit instead.
            if (method.equals("slack-free") || !encoding.equals("one-hot") || capacity < 31) {
                assertFindsGround(qubo);
            } else {
                assertThat(readout(qubo).bestFeasible().value()).isEqualTo(9);
            }
        }
    }

    @Test
    void aWeakPenaltyGivesAnInfeasibleGroundStateThatIsNeverTheBestValue() {
        Readout weak = readout(twoItemsAt("1"));
        assertThat(weak.lowest().feasible()).isFalse();
        assertThat(weak.lowest().energy()).isEqualByComparingTo("-10");
        assertThat(weak.feasibleValues()).doesNotContainKey(11L);
        for (String lambda : List.of("5", "5.1")) {
            Sample lowest = readout(twoItemsAt(lambda)).lowest();
            assertThat(lowest.feasible()).as("at lambda %s", lambda).isTrue();
            assertThat(lowest.energy()).isEqualByComparingTo("-6");
        }
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void decimalWeightsThatExactlyFillTheCapacityFit(String encoding) {
        List<Amounts> weights = List.of(amounts("0.1", "0.2", "0.3"));
        Instance instance = Variant.MDKP.of(
                new Knapsack.Data("decimal", amounts("1.5", "2.25"), weights, Labels.numbered(2, 1), null));
        Sample lowest = readout(Qubos.of(instance, encoding, "1.02")).lowest();
        assertThat(lowest.feasible()).isTrue();
        assertThat(lowest.energy()).isEqualByComparingTo("-3.75");
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void theFirstItemIsTheFirstBit(String encoding) {
        Instance instance = Qubos.knapsack(new long[] {9, 4, 1}, new long[] {3, 3, 3}, 3);
        assertThat(selection(Qubos.of(instance, encoding, "2"))).isEqualTo("100");
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void samplesDependOnTheSeedAndTheReadAlone(String encoding) {
        Qubo qubo = Qubos.of(Cases.named("mukp-25-10").instance(), encoding, "1.02");
        String settings = "method=" + method + " sweeps=1";
        List<String> samples = Tasks.samples(qubo, settings + " reads=300");
        assertThat(new HashSet<>(samples)).hasSize(300);
        assertThat(Tasks.samples(qubo, settings + " reads=300 threads=3")).containsExactlyInAnyOrderElementsOf(samples);
        assertThat(Tasks.samples(qubo, settings + " reads=70")).isEqualTo(samples.subList(0, 70));
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void scalingRevenuesAndPenaltiesBy1024ChangesNoSample(String encoding) {
        long[] revenues = {8, 47, 10, 5, 16, 21, 33};
        long[] weights = {3, 11, 14, 19, 5, 7, 9};
        long[] scaled = Arrays.stream(revenues).map(revenue -> revenue * 1024).toArray();
        // Unbalanced weights do not grow with the revenues unless they are told to.
        String scaledEncoding = encoding.equals("unbalanced") ? "unbalanced:l1=983.04,l2=37.9904" : encoding;
        String settings = "method=" + method + " reads=64 sweeps=20";
        assertThat(Tasks.samples(Qubos.of(Qubos.knapsack(scaled, weights, 26), scaledEncoding, "1.02"), settings))
                .isEqualTo(Tasks.samples(Qubos.of(Qubos.knapsack(revenues, weights, 26), encoding, "1.02"), settings));
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void weightsNearABillionAreExactOrRefusedByName(String encoding) {
        // The first two items overfill by 1, which a float could not see.
        long[] weights = {500_000_001, 500_000_002, 500_000_001};
        Instance instance = Qubos.knapsack(new long[] {9, 8, 2}, weights, 1_000_000_002);
        try {
            Qubo qubo = Qubos.of(instance, encoding, "1.02");
            assertThat(Tasks.solve(qubo, "reads=1 sweeps=1 method=" + method).details())
                    .containsEntry("kernel_bits", 64L);
            assertFindsGround(qubo);
            // Unbalanced is inexact: there the overfilled pair is the ground state.
            assertThat(selection(qubo)).isEqualTo(encoding.equals("unbalanced") ? "110" : "101");
        } catch (TooLargeException e) {
            assertThat(encoding).isEqualTo("one-hot");
            assertThat(e).hasMessageContaining("limit of 1000000 variables");
        }
    }

    @Test
    void unbalancedHasItsKnownGroundStates() {
        Instance instance = Qubos.knapsack(new long[] {8, 47, 10, 5, 16}, new long[] {3, 11, 14, 19, 5}, 26);
        assertThat(selection(Qubos.of(instance, "unbalanced", "1"))).isEqualTo("11001");
        assertThat(selection(Qubos.of(instance, "unbalanced:l1=0.1,l2=0.5", "1")))
                .isEqualTo("01101");
    }

    private void assertFindsGround(Qubo qubo) {
        assertThat(readout(qubo).lowest().energy()).isEqualByComparingTo(groundEnergy(qubo));
    }

    private Readout readout(Qubo qubo) {
        return Tasks.solve(qubo, "reads=512 sweeps=200 method=" + method).readout();
    }

    private String selection(Qubo qubo) {
        return Bits.print(readout(qubo).lowest().state(), qubo.program().decisions());
    }

    private static BigDecimal groundEnergy(Qubo qubo) {
        return qubo.variables() <= 12
                ? Qubos.groundEnergy(qubo)
                : Qubos.states(qubo.program().decisions())
                        .map(decisions -> qubo.energy(qubo.withBestSlack(decisions)))
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
    }

    private static Qubo twoItemsAt(String lambda) {
        BigDecimal value = new BigDecimal(lambda);
        return Encodings.BINARY.qubo(
                Qubos.knapsack(new long[] {6, 5}, new long[] {2, 2}, 3).program(), Lambdas.of(value));
    }

    private static Amounts amounts(String... values) {
        return Amounts.of(Stream.of(values).map(BigDecimal::new).toList());
    }
}
