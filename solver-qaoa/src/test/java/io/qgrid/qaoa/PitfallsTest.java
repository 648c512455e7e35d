package io.qgrid.qaoa;

import static io.qgrid.qaoa.Examples.number;
import static io.qgrid.qaoa.Examples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Small inputs that trip QUBO tools. */
class PitfallsTest {
    private static final Instance FIVE_ITEMS =
            Qubos.knapsack(new long[] {8, 47, 10, 5, 16}, new long[] {3, 11, 14, 19, 5}, 26);

    static List<String> encodings() {
        return Encodings.ALL.stream().map(Encoding::label).toList();
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void aWeakPenaltyGivesAnInfeasibleLowestSampleThatIsNeverTheBestValue(String encoding) {
        Instance instance = Qubos.knapsack(new long[] {6, 5}, new long[] {2, 2}, 3);
        Qubo qubo = Encodings.named(encoding).qubo(instance.program(), Lambdas.of(BigDecimal.ONE));

        Outcome outcome = solve(qubo, "");

        assertThat(outcome.readout().lowest().energy()).isEqualByComparingTo(Qubos.groundEnergy(qubo));
        assertThat(outcome.readout().lowest().feasible()).isFalse();
        assertThat(outcome.readout().bestFeasible().value()).isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void degenerateInstancesAreSolvedLikeAnyOther(String encoding) {
        for (Instance instance : Qubos.degenerate()) {
            Qubo qubo = Qubos.of(instance, encoding, "1.5");
            double[] energies = Examples.energies(qubo);
            for (String settings : List.of(
                    "device=superconducting",
                    "layers=2 optimizer=spsa cvar=0.5 max-evaluations=6",
                    "optimizer=nelder-mead estimator=shots max-evaluations=6")) {
                Outcome outcome = solve(qubo, settings + " shots=3000");

                assertThat(outcome.status()).isEqualTo(Status.OK);
                assertThat(outcome.readout().lowest().energy()).isEqualByComparingTo(Qubos.groundEnergy(qubo));
                assertThat(number(outcome, "exact_p_optimal")).isBetween(0.0, number(outcome, "exact_p_feasible"));
                if (!settings.contains("device")) {
                    double[] expected = PlainSimulator.qaoa(energies, Examples.angles(outcome));
                    assertThat(number(outcome, "expectation"))
                            .isCloseTo(PlainSimulator.mean(expected, x -> energies[x]), within(1e-4));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void decimalWeightsThatJustFitAreFeasible(String encoding) {
        Instance instance = Variant.MDKP.of(new Knapsack.Data(
                "decimals",
                new Amounts(new long[] {15, 25}, 1),
                List.of(new Amounts(new long[] {1, 2, 3}, 1)),
                Labels.numbered(2, 1),
                null));

        Outcome outcome = solve(Qubos.of(instance, encoding, "1"), "");

        assertThat(number(outcome, "exact_p_feasible")).isEqualTo(1, within(1e-6));
        assertThat(selection(outcome.readout().bestFeasible(), instance)).isEqualTo("11");
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void theFirstItemIsTheFirstBit(String encoding) {
        Instance instance = Qubos.knapsack(new long[] {9, 4, 1}, new long[] {3, 3, 3}, 3);
        for (String settings : List.of("", "layers=2", "device=superconducting")) {
            Outcome outcome = solve(Qubos.of(instance, encoding, "1"), settings);
            assertThat(selection(outcome.readout().bestFeasible(), instance)).isEqualTo("100");
        }
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void theSeedFixesTheSamplesOnAnyNumberOfThreads(String encoding) {
        Qubo qubo = Qubos.of(Cases.named("mukp-3-2").instance(), encoding, "1");
        String settings = "estimator=shots max-evaluations=4 shots=200 device=trapped-ion threads=";

        Outcome once = solve(qubo, settings + 1);

        assertThat(solve(qubo, settings + 3)).usingRecursiveComparison().isEqualTo(once);
        assertThat(once.readout().feasibleValues()).hasSizeGreaterThan(1);
        assertThat(new QaoaSolver()
                        .solve(Task.of(qubo, Examples.settings(settings + 1), 2))
                        .readout()
                        .feasibleValues())
                .isNotEqualTo(once.readout().feasibleValues());
    }

    @ParameterizedTest
    @CsvSource({"mukp-5-2, layers=1", "mdkp-4-4, layers=2 max-evaluations=5"})
    void threadsThatShareALargeCircuitChangeNothing(String name, String settings) {
        Qubo qubo = Cases.named(name).qubo("1");

        assertThat(solve(qubo, settings + " threads=3"))
                .usingRecursiveComparison()
                .isEqualTo(solve(qubo, settings + " threads=1"));
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void theUnitOfRevenueDoesNotChangeTheSolutionQuality(String encoding) {
        // The penalties of the unbalanced encoding are its two parameters.
        String scaledEncoding = encoding.replace("unbalanced", "unbalanced:l1=983.04,l2=37.9904");
        long[] weights = {2, 3, 1};
        Instance plain = Qubos.knapsack(new long[] {3, 7, 2}, weights, 4);
        Instance scaled = Qubos.knapsack(new long[] {3 * 1024, 7 * 1024, 2 * 1024}, weights, 4);
        for (String optimizer : List.of("cobyla", "spsa", "nelder-mead")) {
            String settings = "layers=2 max-evaluations=40 optimizer=" + optimizer;

            Outcome small = solve(Qubos.of(plain, encoding, "1"), settings);
            Outcome large = solve(Qubos.of(scaled, scaledEncoding, "1"), settings);

            assertThat(number(large, "exact_p_optimal")).isEqualTo(number(small, "exact_p_optimal"));
            assertThat(number(large, "expectation")).isEqualTo(1024 * number(small, "expectation"));
        }
    }

    @Test
    void weightsNearABillionGiveExactEnergiesOrARefusalThatNamesTheLimit() {
        Instance instance =
                Qubos.knapsack(new long[] {6, 5, 1}, new long[] {999_999_937, 999_999_929, 9}, 1_999_999_874);
        Qubo small = Qubos.of(instance, "unbalanced", "1");

        Outcome outcome = solve(small, "layers=2");

        assertThat(outcome.readout().lowest().energy()).isEqualByComparingTo(Qubos.groundEnergy(small));
        double[] energies = Examples.energies(small);
        double[] expected = PlainSimulator.qaoa(energies, Examples.angles(outcome));
        assertThat(number(outcome, "expectation"))
                .isCloseTo(PlainSimulator.mean(expected, x -> energies[x]), withinPercentage(0.01));
        for (String encoding : List.of("binary", "pairwise")) {
            Qubo large = Qubos.of(instance, encoding, "1");
            assertThat(new QaoaSolver(new MemoryBudget(16L << 30)).refusal(large, Examples.settings("")))
                    .hasValueSatisfying(reason -> assertThat(reason).contains("34 qubits", "144.0 GiB", "30 qubits"));
            assertThat(number(solve(large, "shots=0"), "expectation")).isFinite();
        }
    }

    @ParameterizedTest
    @CsvSource({"'unbalanced:l1=0.96,l2=0.0371', 11001, true", "'unbalanced:l1=0.1,l2=0.5', 01101, false"})
    void theUnbalancedGroundStateIsFoundAndJudged(String encoding, String ground, boolean feasible) {
        Qubo qubo = Qubos.of(FIVE_ITEMS, encoding, "1");

        Sample lowest = solve(qubo, "").readout().lowest();

        assertThat(selection(lowest, FIVE_ITEMS)).isEqualTo(ground);
        assertThat(lowest.feasible()).isEqualTo(feasible);
    }

    @ParameterizedTest
    @CsvSource({"mdkp-5-4, binary", "mukp-5-2, pairwise", "mdkp-4-2, one-hot", "mukp-6-4, unbalanced"})
    void aNearlyFlatDistributionOverManyQubitsGivesEveryShot(String name, String encoding) {
        Outcome outcome = solve(Qubos.of(Cases.named(name).instance(), encoding, "1"), "gammas=1e-9 betas=-0.01");

        assertThat(number(outcome, "qubits")).isGreaterThanOrEqualTo(18);
        assertThat(outcome.readout().samples()).isEqualTo(1000);
    }

    private static String selection(Sample sample, Instance instance) {
        return Bits.print(sample.state(), instance.program().decisions());
    }
}
