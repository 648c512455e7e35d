package io.qgrid.annealer.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.MetropolisModel;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class DefaultBetaRangeTest {
    /** From {@code default_beta_range} of dwave-samplers 1.8.0, at multiplier 1.02. */
    @ParameterizedTest
    @CsvSource({
        "mdkp-3-2, 0.0007144374155431307, 0.5591943602604119",
        "mdkp-6-4, 0.0002016428161628933, 0.7524787885601456",
        "mukp-3-2, 0.004560178819473324, 1.4059057928332606",
        "mukp-6-4, 0.0002235381774251629, 0.7912653028223352",
        "mdkp-100-25, 1.110385717928914e-06, 0.9248513650284699",
        "mukp-25-10, 2.02248827194195e-05, 1.0056528790447787"
    })
    void matchesDwaveSamplers(String name, double hot, double cold) {
        assertClose(range(Cases.named(name).qubo("1.02")), new GeometricRamp(hot, cold));
    }

    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void matchesTheRuleOnTheExactMatrix(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Qubo qubo = Qubos.of(Qubos.tiny(random), encoding, random.nextInt(20) + "e-1");
            assertClose(range(qubo), fromExactMatrix(qubo));
        }
    }

    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void matchesTheRuleOnTheExactMatrixOfGeneralPrograms(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 600; trial++) {
            Qubo qubo = Tasks.tinyQubo(random, encoding);
            assertClose(range(qubo), fromExactMatrix(qubo));
        }
    }

    /** Many short rows of 1 and -1, under a weight that no double holds, so that parts cancel but for rounding. */
    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void matchesTheRuleOnTheExactMatrixWhereRowsCancel(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            long[][] rows = Stream.generate(() -> LongStream.concat(random.longs(4, -1, 2), LongStream.of(-1, 0))
                            .toArray())
                    .limit(2 + random.nextInt(12))
                    .toArray(long[][]::new);
            BinaryProgram program = Programs.linear(
                            Sense.MIN, random.longs(4, 0, 2).toArray(), rows)
                    .program();
            Qubo qubo = Encodings.named(encoding).qubo(program, Lambdas.of(new BigDecimal("0.1")));
            assertClose(range(qubo), fromExactMatrix(qubo));
        }
    }

    @Test
    void linearPartsThatCancelLeaveNoField() {
        // x0 implies three variables and follows from three, so its bias is 0.1 added thrice and taken away thrice.
        List<Row> implications = IntStream.rangeClosed(1, 6)
                .mapToObj(j -> new Row(
                        "a",
                        new int[] {0, j},
                        j <= 3 ? new long[] {1, -1} : new long[] {-1, 1},
                        -1,
                        0,
                        Row.Slack.MIRRORS_LOAD,
                        true))
                .toList();
        BinaryProgram program = new BinaryProgram(Objective.maximise(new long[7], 0), implications);
        Qubo qubo = Encodings.named("pairwise").qubo(program, Lambdas.of(new BigDecimal("0.2")));
        assertClose(range(qubo), fromExactMatrix(qubo));
    }

    @Test
    void aProductThatCancelsAPenaltyLeavesNoCoefficient() {
        // 0.15 (x + y - 1)^2 + 0.15 x + 0.15 y - 0.3 xy is constant.
        Objective objective = new Objective(
                new long[] {-15, -15}, new Products(new int[] {0}, new int[] {1}, new long[] {30}), 2, Sense.MIN, 0);
        Row one = new Row("a", new int[] {0, 1}, new long[] {1, 1}, 1, 1, Row.Slack.NONE, false);
        Qubo qubo =
                Encodings.BINARY.qubo(new BinaryProgram(objective, List.of(one)), Lambdas.of(new BigDecimal("0.15")));
        assertThat(range(qubo)).isEqualTo(new GeometricRamp(0.1, 1));
    }

    @Test
    void aSearchThatIsStoppedAtOnceStillGivesTheRangeOfAMaxCut() {
        // A star, whose spins have no field, and whose centre alone takes more steps than lie between two questions.
        int leaves = 70_000;
        long[] linear = LongStream.concat(
                        LongStream.of(leaves), LongStream.generate(() -> 1).limit(leaves))
                .toArray();
        Products edges = new Products(
                new int[leaves],
                IntStream.rangeClosed(1, leaves).toArray(),
                LongStream.generate(() -> -2).limit(leaves).toArray());
        Qubo qubo = Qubo.unpenalised(new BinaryProgram(new Objective(linear, edges, 0, Sense.MAX, 0), List.of()));
        AtomicInteger questions = new AtomicInteger();

        GeometricRamp stopped = DefaultBetaRange.of(MetropolisModel.of(qubo, 1), () -> questions.incrementAndGet() > 0);

        assertThat(questions).hasValue(1);
        assertClose(stopped, new GeometricRamp(Math.log(2) / leaves, Math.log(100.0 * (leaves + 1))));
    }

    @Test
    void roundingResidueInAFieldDoesNotSetTheColdEnd() {
        // The item's field is -7/2 + lambda * 5 * (5 - 3)/2, which is 0 at lambda = 0.7. The weakest coefficient is
        // then the 0.7 that both slack bits have: one as its field, both as their coupling.
        for (String lambda : List.of("0.7", "0.7000000000000001", "0.6999999999999999")) {
            BigDecimal value = new BigDecimal(lambda);
            Qubo qubo = Encodings.BINARY.qubo(
                    Qubos.knapsack(new long[] {7}, new long[] {5}, 3).program(), Lambdas.of(value));
            assertThat(range(qubo).last()).isCloseTo(Math.log(200) / 1.4, withinPercentage(1e-9));
        }
    }

    /** Few distinct numbers, so that many spins tie but for rounding. */
    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void equalsTheSumOverEveryPairToTheBit(String encoding) {
        Random random = new Random(2);
        for (int trial = 0; trial < 600; trial++) {
            int items = 1 + random.nextInt(trial % 3 == 0 ? 3 : 40);
            int capacities = 1 + random.nextInt(trial % 3 == 0 ? 40 : trial % 3 == 1 ? 1 : 4);
            long least = random.nextInt(3);
            long[] bounds = random.longs(capacities, 0, 2 + random.nextInt(30)).toArray();
            boolean isMdkp = random.nextBoolean();
            long[][] rows = Stream.generate(() ->
                            random.longs(isMdkp ? items : capacities, least, 4).toArray())
                    .limit(isMdkp ? capacities : items)
                    .toArray(long[][]::new);
            long[] byItem = random.longs(items, least, 4).toArray();
            Instance instance = isMdkp ? Mdkp.of("i", byItem, rows, bounds) : Mukp.of("i", rows, byItem, bounds);
            Lambdas lambdas = Lambdas.of(BigDecimal.valueOf(random.nextInt(300), 2))
                    .with(Lambdas.SECOND, BigDecimal.valueOf(random.nextInt(300), trial % 4));
            AnnealingModel model = MetropolisModel.of(Encodings.named(encoding).qubo(instance.program(), lambdas), 1);

            assertThat(DefaultBetaRange.of(model, () -> false))
                    .as("trial %d", trial)
                    .isEqualTo(PairwiseBetaRange.of(model));
        }
    }

    /** It asks whether to stop once in 65,536 steps, so 500 questions allow some 600 steps a variable. */
    @ParameterizedTest
    @CsvSource({
        "mdkp, 50000, 1, binary",
        "mdkp, 50000, 1, unbalanced",
        "mdkp, 20000, 1, one-hot",
        "mdkp, 1, 50000, binary",
        "mukp, 50000, 1, binary",
        "mukp, 50000, 1, unbalanced",
        "mukp, 1, 50000, binary",
        "mukp, 1, 50000, pairwise"
    })
    void aLongRowTakesStepsInProportionToItsLength(String variant, int items, int capacities, String encoding) {
        Instance instance = KnapsackGenerator.generate(Variant.named(variant), items, capacities, 1, 1);
        AtomicInteger questions = new AtomicInteger();

        DefaultBetaRange.of(
                MetropolisModel.of(Qubos.of(instance, encoding, "1.02"), 1), () -> questions.incrementAndGet() > 500);

        assertThat(questions.get()).isBetween(1, 500);
    }

    private static GeometricRamp range(Qubo qubo) {
        return DefaultBetaRange.of(MetropolisModel.of(qubo, 1), () -> false);
    }

    private static void assertClose(GeometricRamp actual, GeometricRamp expected) {
        assertThat(actual.first()).isCloseTo(expected.first(), withinPercentage(1e-9));
        assertThat(actual.last()).isCloseTo(expected.last(), withinPercentage(1e-9));
    }

    /**
     * Works with {@code 4 J_ij = Q_ij} and {@code 4 h_i = 2 Q_ii + sum of Q_ij}. Unbalanced rounds its weights to 16
     * digits, so differences below 1e-14 count as zero.
     */
    private static GeometricRamp fromExactMatrix(Qubo qubo) {
        QuboMatrix matrix = new QuboMatrix(qubo);
        List<List<BigDecimal>> spins = Stream.<List<BigDecimal>>generate(ArrayList::new)
                .limit(qubo.variables())
                .toList();
        double strongest = 0;
        List<Double> least = new ArrayList<>();
        for (int i = 0; i < spins.size(); i++) {
            List<BigDecimal> own = spins.get(i);
            matrix.couplings(i).forEach((j, coupling) -> {
                own.add(coupling);
                spins.get(j).add(coupling);
            });
            own.add(own.stream().reduce(matrix.diagonal(i).multiply(BigDecimal.valueOf(2)), BigDecimal::add));
            var sizes = own.stream()
                    .mapToDouble(value -> value.abs().doubleValue() / 4)
                    .filter(size -> size > 1e-14)
                    .summaryStatistics();
            strongest = Math.max(strongest, sizes.getSum());
            least.add(sizes.getMin());
        }
        double weakest = Collections.min(least);
        long ties = least.stream().filter(size -> size - weakest <= 1e-14).count();
        double cold = Math.log(100.0 * ties) / (2 * weakest);
        return strongest == 0 ? new GeometricRamp(0.1, 1) : new GeometricRamp(Math.log(2) / (2 * strongest), cold);
    }
}
