package io.qgrid.classical;

import static io.qgrid.classical.Solving.budget;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.classical.cpsat.CpSat;
import io.qgrid.classical.cpsat.PenalisedModel;
import io.qgrid.classical.cpsat.ViolationCost;
import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Programs;
import io.qgrid.testing.PublicFiles;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CriticalPenaltyTest {
    @Test
    void findsEveryCriticalPenaltyOfTheReference() {
        for (Cases.Case known : Cases.small()) {
            CriticalPenalty critical = find(known.instance(), "600");
            assertThat(critical.isProven()).isTrue();
            assertThat(critical.lower())
                    .as("%s", known)
                    .hasToString(known.expected().get("critical_penalty").asText());
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 6", "1000, 1000", "1000, 1000000000", "50000000000000, 50000000000000"})
    void agreesWithEnumeration(long revenueBound, long weightBound) {
        Random random = new Random(weightBound);
        for (int round = 0; round < 60; round++) {
            Instance instance = RandomInstances.of(random, revenueBound, weightBound);
            long optimum = Qubos.optimum(instance.program());
            CriticalPenalty critical = find(instance, "600");
            assertThat(critical.lower()).isEqualTo(critical.upper()).isEqualTo(enumerated(instance.program(), optimum));
            assertThat(
                            critical.forcing() == null
                                    ? Fraction.ZERO
                                    : ratio(instance.program(), critical.forcing(), optimum))
                    .isEqualTo(critical.lower());
        }
    }

    @ParameterizedTest
    @CsvSource({"9, 6", "1000, 1000", "1000, 1000000000", "10000000000000, 50000000000000"})
    void agreesWithEnumerationOnProgramsOfAnySigns(long valueBound, long coefficientBound) {
        Random random = new Random(coefficientBound);
        int aboveLargestCoefficient = 0;
        for (int round = 0; round < 120; round++) {
            BinaryProgram program = RandomPrograms.mixed(random, valueBound, coefficientBound);
            OptionalLong optimum = Programs.optimum(program);
            CriticalPenalty critical = CriticalPenalty.find(program, budget("600"));
            assertThat(critical.optimum().isInfeasible()).isEqualTo(optimum.isEmpty());
            assertThat(critical.isProven()).isEqualTo(optimum.isPresent());
            if (optimum.isPresent()) {
                assertThat(critical.lower()).isEqualTo(enumerated(program, optimum.getAsLong()));
                aboveLargestCoefficient += critical.multiplier(program) > 1 ? 1 : 0;
            }
        }
        assertThat(aboveLargestCoefficient).isPositive();
    }

    @Test
    void theLargestCoefficientIsNoBoundWhereSignsAreMixed() {
        BinaryProgram program = Programs.linear(Sense.MIN, new long[] {1, 1, 1}, new long[] {5, -2, -2, 1, 1})
                .program();
        assertThat(Solving.solve("critical-penalty", Qubo.unpenalised(program)).details())
                .containsEntry("critical_penalty", 3.0)
                .containsEntry("critical_multiplier", 3.0);
        JobBudget spent = budget("600");
        spent.cancellation().request();
        assertThat(CriticalPenalty.find(program, spent).upper()).isGreaterThanOrEqualTo(Fraction.of(3));
    }

    @Test
    void aJobOnAnInfeasibleProgramSaysSoAndGivesNoPenalty() {
        BinaryProgram program = Programs.linear(Sense.MIN, new long[] {1, 1}, new long[] {2, 2, 1, 1})
                .program();
        Outcome outcome = Solving.solve("critical-penalty", Qubo.unpenalised(program));
        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.readout()).isNull();
        assertThat(outcome.details()).isEqualTo(Map.of("infeasible", true));
    }

    @Test
    void noProgramIsBuiltOnceTheBudgetIsSpent() {
        JobBudget spent = budget("600");
        spent.cancellation().request();

        assertThat(CpSat.maximise(() -> fail("built"), spent, 1, 1).state()).isNull();
    }

    @Test
    void aProgramOfMillionsOfSecantsIsLeftToTheBranchAndBound() {
        long[][] weights = new long[20_000][];
        Arrays.fill(weights, new long[] {250});
        Instance instance = Mdkp.of("wide", new long[] {1}, weights, new long[weights.length]);
        Fraction lambda = Fraction.ONE.over(Fraction.of(20_000L * 250 * 250));
        List<ViolationCost> costs = instance.program().rows().stream()
                .map(row -> new ViolationCost(row, lambda, true))
                .toList();

        assertThat(new PenalisedModel(instance.program(), 1, costs, Bits.zeros(1)).fits())
                .isFalse();
        assertThat(find(instance, "600").upper()).isEqualTo(lambda);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mdkp-25-10", "mdkp-50-20", "mukp-15-5", "mukp-25-10"})
    void beyondEnumerationTheGroundStatesTieExactlyThere(String name) {
        Instance instance = Cases.named(name).instance();
        CriticalPenalty critical = find(instance, "600");
        assertThat(critical.isProven()).isTrue();
        BigDecimal lambda = critical.lower().decimal(MathContext.UNLIMITED);
        Outcome ground = Solving.solve("qubo-exact", Encodings.BINARY.qubo(instance.program(), Lambdas.of(lambda)));
        assertThat(ground.details()).containsEntry("ground_state_tie", true);
    }

    @ParameterizedTest
    @CsvSource({"MDKP, 0.19", "MUKP, 0.75"})
    void itsMeanShareOfTheLargestRevenueIsThatOfAnIndependentImplementation(Variant variant, double share) {
        double mean = Solving.paperInstances(variant, 20).stream()
                .mapToDouble(instance -> find(instance, "600").multiplier(instance.program()))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(share, within(0.05));
    }

    /** Too tight for the branch and bound, so CP-SAT gives the proof. HiGHS finds the same value. */
    @Test
    void provesItForAPublicMultipleKnapsackOf400Bits() {
        CriticalPenalty critical = find(
                PublicFiles.read("multiple/probT1_2S_R50_T002_M020_N0020_seed05.txt")
                        .get(0),
                "600");
        assertThat(critical.lower()).isEqualTo(critical.upper()).hasToString("769");
    }

    @Test
    void boundsHoldTheTrueValueHoweverShortTheTime() {
        Instance instance = Cases.named("mdkp-100-25").instance();
        Fraction exact = find(instance, "600").lower();
        for (String seconds : List.of("0.001", "0.02", "0.1")) {
            CriticalPenalty critical = find(instance, seconds);
            assertThat(exact).isBetween(critical.lower(), critical.upper());
            assertThat(461L)
                    .isBetween(critical.optimum().value(), critical.optimum().bound());
        }
        Outcome hard = Solving.solve(
                "critical-penalty", Qubo.unpenalised(RandomInstances.hard().program()), Map.of("time-limit", "0.3"), 1);
        assertThat(hard.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat((Double) hard.details().get("critical_penalty"))
                .isLessThan((Double) hard.details().get("critical_penalty_upper"));
    }

    @Test
    void aJobReportsItInTheUsersUnitsAndAsTextThatStaysText() {
        Instance instance = Solving.decimal("0.3 0.4", "0.2 0.3 0.3");
        assertThat(Solving.solve("critical-penalty", Qubo.unpenalised(instance.program()))
                        .naming(instance::chosen)
                        .details())
                .isEqualTo(Map.of(
                        "critical_penalty", 0.075,
                        "critical_penalty_upper", 0.075,
                        "critical_multiplier", 0.1875,
                        "critical_fraction", "{3/40}",
                        "critical_choice", "{1, 2}"));
    }

    private static CriticalPenalty find(Instance instance, String seconds) {
        return CriticalPenalty.find(instance.program(), budget(seconds));
    }

    private static Fraction enumerated(BinaryProgram program, long optimum) {
        return Qubos.states(program.decisions())
                .filter(state -> program.value(state) > optimum)
                .map(state -> ratio(program, state, optimum))
                .reduce(Fraction.ZERO, Fraction::max);
    }

    /** The gain over the penalty at lambda 1, both read from the QUBO. */
    private static Fraction ratio(BinaryProgram program, long[] state, long optimum) {
        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(BigDecimal.ONE));
        BigDecimal own = program.objective().energy(program.value(state));
        return Fraction.of(program.objective().energy(optimum).subtract(own))
                .over(Fraction.of(qubo.energy(qubo.withBestSlack(state)).subtract(own)));
    }
}
