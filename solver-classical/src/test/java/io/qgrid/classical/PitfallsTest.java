package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.job.Result;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Readout;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Situations that trip QUBO tools, for each classical solver under each encoding. */
class PitfallsTest {
    private static final String ENCODINGS = "encodings";
    private static final List<String> QUBO_SOLVERS = List.of("qubo-exact", "random");

    static Stream<String> encodings() {
        return Encodings.ALL.stream().map(Encoding::label);
    }

    @ParameterizedTest
    @CsvSource({
        "1, false, false",
        "4.999999999999999999, false, false",
        "5, true, true",
        "5.000000000000000001, true, false"
    })
    void theGroundStateTurnsFeasibleExactlyAtTheCriticalPenalty(BigDecimal lambda, boolean feasible, boolean tied) {
        Instance instance = Qubos.knapsack(new long[] {6, 5}, new long[] {2, 2}, 3);
        Qubo qubo = Encodings.BINARY.qubo(instance.program(), Lambdas.of(lambda));
        Outcome exact = Solving.solve("qubo-exact", qubo);
        assertThat(exact.readout().lowest().feasible()).isEqualTo(feasible);
        assertThat(exact.readout().feasibleValues()).isEqualTo(feasible ? Map.of(6L, 1L) : Map.of());
        assertThat(exact.details()).containsEntry("ground_state_tie", tied);
        Readout random = Solving.solve("random", qubo).readout();
        assertThat(random.lowest().feasible()).isEqualTo(feasible);
        assertThat(random.bestFeasible().value()).isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource(ENCODINGS)
    void degenerateInstancesAreSolvedLikeAnyOther(String encoding) {
        for (Instance instance : Qubos.degenerate()) {
            Qubo qubo = Qubos.of(instance, encoding, "1.5");
            assertThat(Solving.optimum(instance).value()).isEqualTo(Qubos.optimum(instance.program()));
            assertThat(Solving.solve("critical-penalty", Qubo.unpenalised(instance.program()))
                            .status())
                    .isEqualTo(Status.OK);
            assertThat(Solving.solve("qubo-exact", qubo).readout().lowest().energy())
                    .isEqualByComparingTo(Qubos.groundEnergy(qubo));
            assertThat(Solving.solve("random", qubo).readout().bestFeasible().value())
                    .isEqualTo(Qubos.optimum(instance.program()));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 7, 8, 31, 32})
    void aLoadThatFillsTheCapacityCostsNothingAndOneMoreDoes(long capacity) {
        Instance instance = Qubos.knapsack(new long[] {5, 9}, new long[] {capacity, capacity + 1}, capacity);
        Sample ground = Solving.solve("qubo-exact", Qubos.of(instance, "binary", "1"))
                .readout()
                .lowest();
        assertThat(ground.energy()).isEqualByComparingTo("-5");
    }

    @ParameterizedTest
    @MethodSource(ENCODINGS)
    void decimalsThatAddUpFit(String encoding) {
        assertSelection(Solving.decimal("1.5 2.25", "0.1 0.2 0.3"), encoding, "11");
    }

    @ParameterizedTest
    @MethodSource(ENCODINGS)
    void theFirstItemIsTheFirstBit(String encoding) {
        // At the usual l1 and l2, unbalanced is too weak for this instance.
        String strong = encoding.equals("unbalanced") ? "unbalanced:l1=1,l2=0.5" : encoding;
        assertSelection(Qubos.knapsack(new long[] {9, 4, 1}, new long[] {3, 3, 3}, 3), strong, "100");
    }

    @ParameterizedTest
    @MethodSource(ENCODINGS)
    void aSeedFixesTheSamplesAndTheSamplesDiffer(String encoding) {
        Qubo qubo = Qubos.of(Cases.named("mdkp-25-10").instance(), encoding, "1");
        Readout first = Solving.solve("random", qubo, Map.of(), 7).readout();
        assertThat(Solving.solve("random", qubo, Map.of(), 7).readout())
                .usingRecursiveComparison()
                .isEqualTo(first);
        assertThat(Solving.solve("random", qubo, Map.of(), 8).readout().lowest().state())
                .isNotEqualTo(first.lowest().state());
        assertThat(first.samples()).isEqualTo(1000);
        assertThat(first.feasibleValues()).hasSizeGreaterThan(30);
    }

    @Test
    void randomSamplesAreUniform() {
        Instance instance = Qubos.knapsack(new long[] {1, 2, 4}, new long[] {1, 1, 1}, 3);
        Readout readout = Solving.solve("random", Qubos.of(instance, "binary", "1"), Map.of("samples", "80000"), 1)
                .readout();
        assertThat(readout.feasibleValues().values())
                .hasSize(8)
                .allSatisfy(count -> assertThat(count).isBetween(9600L, 10400L));
    }

    @Test
    void amongEqualOptimaIpAlwaysPicksTheSame() {
        Instance instance = Cases.named("mukp-25-10").instance();
        assertThat(IntStream.range(0, 4)
                        .parallel()
                        .mapToObj(
                                run -> instance.chosen(Solving.optimum(instance).state()))
                        .distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @MethodSource(ENCODINGS)
    void scalingRevenuesAndLambdaChangesNoChoice(String encoding) {
        long[] weights = {3, 1, 4, 2, 5};
        Instance small = Qubos.knapsack(new long[] {8, 3, 10, 5, 7}, weights, 9);
        Instance large = Qubos.knapsack(
                Arrays.stream(small.program().objective().linear())
                        .map(r -> 1024 * r)
                        .toArray(),
                weights,
                9);
        // The penalties of unbalanced are l1 and l2, which the multiplier scales.
        String multiplier = encoding.equals("unbalanced") ? "1024" : "1";
        assertThat(Solving.optimum(large).value())
                .isEqualTo(1024 * Solving.optimum(small).value());
        for (String solver : QUBO_SOLVERS) {
            assertThat(Solving.solve(solver, Qubos.of(large, encoding, multiplier))
                            .readout()
                            .lowest()
                            .value())
                    .isEqualTo(1024
                            * Solving.solve(solver, Qubos.of(small, encoding, "1"))
                                    .readout()
                                    .lowest()
                                    .value());
        }
    }

    @ParameterizedTest
    @MethodSource(ENCODINGS)
    void weightsNearABillionAreExactOrRefusedWithTheLimit(String encoding) {
        Instance instance = Qubos.knapsack(
                new long[] {5, 4, 3}, new long[] {999_999_999, 1_000_000_001, 1_000_000_000}, 1_999_999_999);
        assertThat(Bits.print(Solving.optimum(instance).state(), 3)).isEqualTo("101");
        Formulation formulation = new Formulation(Encodings.named(encoding), Penalty.of(Rule.MAX_REVENUE, "1"));
        for (String name : QUBO_SOLVERS) {
            Outcome outcome =
                    run(name, instance, formulation, new Cancellation()).outcome();
            if (encoding.equals("one-hot")) {
                assertThat(outcome.status()).isEqualTo(Status.SKIPPED);
                assertThat(outcome.message()).contains("limit of 1000000 variables");
            } else if (name.equals("random")) {
                assertThat(outcome.readout().bestFeasible().value()).isEqualTo(8);
            } else {
                // Under unbalanced, the first two items earn 9 and are over by 1, which costs l1 + l2.
                assertThat(outcome.readout().lowest().energy())
                        .isEqualByComparingTo(encoding.equals("unbalanced") ? "-8.0029" : "-8");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"'l1=0.96,l2=0.0371', 11001, true", "'l1=0.1,l2=0.5', 01101, false"})
    void unbalancedIsOnlyAsGoodAsItsParameters(String parameters, String selection, boolean feasible) {
        Instance instance = Qubos.knapsack(new long[] {8, 47, 10, 5, 16}, new long[] {3, 11, 14, 19, 5}, 26);
        for (String solver : QUBO_SOLVERS) {
            Sample lowest = Solving.solve(solver, Qubos.of(instance, "unbalanced:" + parameters, "1"))
                    .readout()
                    .lowest();
            assertThat(Bits.print(lowest.state(), 5)).isEqualTo(selection);
            assertThat(lowest.feasible()).isEqualTo(feasible);
        }
    }

    @Test
    void theAdaptiveRuleWithTheExactSolverEndsAtTheCriticalPenalty() {
        Formulation adaptive = new Formulation(Encodings.BINARY, Penalty.of(Rule.ADAPTIVE, "1"));
        Result result = run("qubo-exact", Cases.named("mdkp-3-3").instance(), adaptive, new Cancellation());
        assertThat(result.attempt().lambdas().common().doubleValue()).isBetween(2.5, 2.5 * 1.01);
    }

    @ParameterizedTest
    @CsvSource({"ip, 0", "ip, 400", "critical-penalty, 0", "critical-penalty, 400", "qubo-exact, 100"})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void cancellationEndsAJobThatWouldTakeItsFullTenMinutes(String solver, long afterMillis) {
        Cancellation cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(afterMillis, TimeUnit.MILLISECONDS).execute(cancellation::request);
        Formulation formulation = new Formulation(Encodings.BINARY, Penalty.of(Rule.MAX_REVENUE, "1"));
        Result result =
                run(solver, RandomInstances.hard(), solver.equals("qubo-exact") ? formulation : null, cancellation);
        assertThat(result.outcome().status()).isEqualTo(Status.CANCELLED);
    }

    private static Result run(String name, Instance instance, Formulation formulation, Cancellation cancellation) {
        Solver solver = Solving.solver(name);
        return JobRunner.run(
                solver, new Job(instance, formulation, name, solver.spec().parse(Map.of()), 1, 1), 1, cancellation);
    }

    private static void assertSelection(Instance instance, String encoding, String selection) {
        assertThat(Bits.print(Solving.optimum(instance).state(), selection.length()))
                .isEqualTo(selection);
        for (String solver : QUBO_SOLVERS) {
            Sample lowest = Solving.solve(solver, Qubos.of(instance, encoding, "1"))
                    .readout()
                    .lowest();
            assertThat(Bits.print(lowest.state(), selection.length()))
                    .as(solver)
                    .isEqualTo(selection);
        }
    }
}
