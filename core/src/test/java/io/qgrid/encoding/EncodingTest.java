package io.qgrid.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    static List<Cases.Case> small() {
        return Cases.small();
    }

    @ParameterizedTest
    @MethodSource("small")
    void sizesAndMatricesMatchTheReference(Cases.Case reference) {
        JsonNode expected = reference.expected();
        Qubo qubo = reference.qubo("1");
        assertThat(qubo.variables()).isEqualTo(expected.get("variables").asInt());
        assertThat(reference.instance().program().objective().largestCoefficient())
                .isEqualByComparingTo(expected.get("max_revenue").decimalValue());
        if (expected.has("qubo")) {
            QuboMatrix matrix = new QuboMatrix(qubo);
            assertThat(matrix.constant())
                    .isEqualByComparingTo(expected.at("/qubo/constant").decimalValue());
            for (int i = 0; i < qubo.variables(); i++) {
                for (int j = i; j < qubo.variables(); j++) {
                    BigDecimal entry =
                            i == j ? matrix.diagonal(i) : matrix.couplings(i).getOrDefault(j, BigDecimal.ZERO);
                    assertThat(entry)
                            .isEqualByComparingTo(expected.at("/qubo/upper_triangle/" + i + "/" + j)
                                    .decimalValue());
                }
            }
        }
    }

    @Test
    void theTwoItemExampleGivesEquation27() {
        QuboMatrix matrix = new QuboMatrix(Cases.named("two-items").qubo("1"));
        assertThat(IntStream.range(0, 4).map(i -> matrix.diagonal(i).intValueExact()))
                .containsExactly(13, 32, 4, 16);
        assertThat(IntStream.range(0, 4)
                        .boxed()
                        .flatMap(i -> matrix.couplings(i).values().stream())
                        .map(BigDecimal::intValueExact))
                .containsExactly(48, -16, -32, -24, -48, 16);
    }

    @ParameterizedTest
    @CsvSource({
        "0,[]",
        "1,[1]",
        "7,'[1, 2, 4]'",
        "8,'[1, 2, 4, 1]'",
        "31,'[1, 2, 4, 8, 16]'",
        "32,'[1, 2, 4, 8, 16, 1]'"
    })
    void binarySlackSumsCoverExactlyZeroToTheCapacity(long capacity, String values) {
        Qubo qubo = Qubos.of(Qubos.knapsack(new long[] {1}, new long[] {1}, capacity), "binary", "1");
        long[] slack = ((BinarySlack) qubo.rows().get(0)).slackValues();
        int[] bits = IntStream.range(0, slack.length).toArray();
        assertThat(Arrays.toString(slack)).isEqualTo(values);
        assertThat(Qubos.states(slack.length)
                        .map(y -> Bits.dot(bits, slack, y))
                        .distinct()
                        .sorted())
                .isEqualTo(LongStream.rangeClosed(0, capacity).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "one-hot", "pairwise", "unbalanced"})
    void theBestSlackIsTheOneThatBruteForceFinds(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            Instance instance = Qubos.tiny(random);
            Lambdas lambdas = Lambdas.of(BigDecimal.valueOf(random.nextInt(90), 1))
                    .with(Lambdas.SECOND, BigDecimal.valueOf(random.nextInt(90), 1));
            Qubo qubo = Encodings.named(encoding).qubo(instance.program(), lambdas);
            Map<Long, BigDecimal> least = Qubos.states(qubo.variables())
                    .collect(Collectors.toMap(
                            z -> z[0] % (1L << instance.program().decisions()), qubo::energy, BigDecimal::min));
            least.forEach((x, energy) -> {
                long[] choice = {x};
                BigDecimal penalties = qubo.rows().stream()
                        .map(c -> c.leastPenalty(c.row().load(choice)))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                assertThat(qubo.energy(qubo.withBestSlack(choice))).isEqualByComparingTo(energy);
                assertThat(penalties.subtract(
                                BigDecimal.valueOf(instance.program().value(choice))))
                        .isEqualByComparingTo(energy);
                if (instance.program().isFeasible(choice) && !encoding.equals("unbalanced")) {
                    assertThat(penalties).isZero();
                }
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "one-hot", "pairwise", "unbalanced"})
    void theMatrixGivesTheEnergiesOfTheFactoredForm(String encoding) {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            Qubo qubo = Qubos.of(Qubos.tiny(random), encoding, "0.74");
            long[] state = {random.nextLong(1L << qubo.variables())};
            assertThat(Qubos.energyFromMatrix(qubo, state)).isEqualByComparingTo(qubo.energy(state));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "pairwise"})
    void aboveTheLargestRevenueTheGroundEnergyIsMinusTheOptimum(String encoding) {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            Instance instance = Qubos.tiny(random);
            assertThat(Qubos.groundEnergy(Qubos.of(instance, encoding, "1.02")))
                    .isEqualByComparingTo(BigDecimal.valueOf(-Qubos.optimum(instance.program())));
        }
    }

    @Test
    void oneHotCanHideAnOverloadAboveTheLargestRevenue() {
        // All three items weigh 9 = 5 + 4, which two slack bits stand for at the price of lambda 2 alone.
        Qubo qubo = Qubos.of(Qubos.knapsack(new long[] {5, 5, 5}, new long[] {3, 3, 3}, 5), "one-hot", "1.2");
        assertThat(Qubos.groundEnergy(qubo)).isEqualByComparingTo("-9");
    }

    @ParameterizedTest
    @CsvSource({"unbalanced,11001,true", "'unbalanced:l1=0.1,l2=0.5',01101,false"})
    void theUnbalancedGroundStateDependsOnItsTwoWeights(String encoding, String selection, boolean feasible) {
        Instance instance = Qubos.knapsack(new long[] {8, 47, 10, 5, 16}, new long[] {3, 11, 14, 19, 5}, 26);
        Qubo qubo = Qubos.of(instance, encoding, "1");
        long[] ground = Qubos.states(5).min(Comparator.comparing(qubo::energy)).orElseThrow();
        assertThat(Bits.print(ground, 5)).isEqualTo(selection);
        assertThat(instance.program().isFeasible(ground)).isEqualTo(feasible);
        assertThat(Encodings.named(encoding).label()).isEqualTo(encoding);
    }

    @Test
    void energiesNearTenToTheNineAreExact() {
        Instance instance = Qubos.knapsack(new long[] {7, 9}, new long[] {4_000_000_001L, 4_000_000_000L}, 999_999_999);
        assertThat(Qubos.of(instance, "binary", "1").energy(new long[] {0b11}))
                .isEqualByComparingTo("576000000143999999993");
        assertThatThrownBy(() -> Qubos.of(instance, "one-hot", "1")).hasMessageContaining("limit of 1000000 variables");
    }
}
