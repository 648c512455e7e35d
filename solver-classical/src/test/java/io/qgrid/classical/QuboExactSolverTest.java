package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.classical.branching.BranchAndBound;
import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Readout;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuboExactSolverTest {
    private static final List<String> LAMBDAS =
            List.of("0", "0.1", "0.5", "1", "2", "3", "4.000000000000000000001", "9", "1e12");

    @Test
    void findsEveryGroundStateOfTheReference() {
        for (Cases.Case known : Cases.small()) {
            for (JsonNode expected : known.expected().get("ground_states")) {
                Outcome outcome = Solving.solve(
                        "qubo-exact", known.qubo(expected.get("multiplier").asText()));
                Sample ground = outcome.readout().lowest();
                boolean feasible = expected.get("feasible").asBoolean();
                assertThat(ground.energy().doubleValue())
                        .as("%s %s", known, expected)
                        .isCloseTo(expected.get("energy").asDouble(), within(1e-9));
                assertThat(ground.feasible()).isEqualTo(feasible);
                assertThat(outcome.details())
                        .containsEntry(
                                "ground_state_tie",
                                feasible && expected.get("infeasible_too").asBoolean());
            }
        }
    }

    @Test
    void provesTheOptimaOfThePapersLargeSizes() {
        for (Cases.Case known : Cases.large()) {
            Outcome outcome = Solving.solve("qubo-exact", known.qubo("1"));
            assertThat(outcome.status()).isEqualTo(Status.OK);
            assertThat(outcome.readout().bestFeasible().value())
                    .isEqualTo(known.expected().get("optimum").asLong());
        }
    }

    @Test
    void agreesWithEnumerationOfEveryVariable() {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            Instance instance = Qubos.tiny(random);
            for (Encoding encoding : Encodings.ALL) {
                Qubo qubo = Qubos.of(instance, encoding.label(), round % 2 == 0 ? "0.3" : "1");
                if (qubo.variables() <= 13) {
                    assertThat(Solving.solve("qubo-exact", qubo)
                                    .readout()
                                    .lowest()
                                    .energy())
                            .isEqualByComparingTo(Qubos.groundEnergy(qubo));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"6, 4", "10, 12", "1000, 1000000000", "50000000000000, 50000000000000"})
    void agreesWithEnumerationOfTheDecisionBitsOnEnergyAndTies(long revenueBound, long weightBound) {
        Random random = new Random(weightBound);
        for (int round = 0; round < 300; round++) {
            Instance instance = RandomInstances.of(random, revenueBound, weightBound);
            for (Encoding encoding : Encodings.ALL) {
                if (weightBound < 100 || !encoding.label().equals("one-hot")) {
                    assertGroundState(encoding.qubo(
                            instance.program(), Lambdas.of(lambda(random)).with(Lambdas.SECOND, lambda(random))));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 3", "9, 12", "1000, 1000000000", "10000000000000, 50000000000000"})
    void agreesWithEnumerationOnProgramsOfAnySignsUnderEveryEncodingAndRule(long valueBound, long coefficientBound) {
        Random random = new Random(coefficientBound);
        for (int round = 0; round < 250; round++) {
            BinaryProgram program = RandomPrograms.mixed(random, valueBound, coefficientBound);
            for (Encoding encoding : Encodings.ALL) {
                if (coefficientBound < 100 || !encoding.label().equals("one-hot")) {
                    assertGroundState(RandomPrograms.qubo(random, program, encoding));
                }
            }
        }
    }

    @Test
    void agreesWithEnumerationOfTheSlackBitsTooOnProgramsOfAnySigns() {
        Random random = new Random(2);
        for (int round = 0; round < 60; round++) {
            BinaryProgram program = Programs.tiny(random).program();
            for (Encoding encoding : Encodings.ALL) {
                Qubo qubo = RandomPrograms.qubo(random, program, encoding);
                if (qubo.variables() <= 8) {
                    BigDecimal least = Qubos.groundEnergy(qubo);
                    assertThat(Solving.solve("qubo-exact", qubo)
                                    .readout()
                                    .lowest()
                                    .energy())
                            .isEqualByComparingTo(least);
                    Readout drawn = Solving.solve("random", qubo, Map.of("samples", "4000"), round)
                            .readout();
                    assertThat(drawn.lowest().energy()).isEqualByComparingTo(least);
                    assertThat(drawn.feasibleValues().keySet().stream()
                                    .mapToLong(value -> value)
                                    .max())
                            .isEqualTo(Programs.optimum(program));
                }
            }
        }
    }

    /** These pass from the branch and bound to CP-SAT, and the branch and bound is then left to finish alone. */
    @Test
    void beyondEnumerationBothSearchesAgreeOnEnergyAndTies() {
        Random random = new Random(3);
        for (int round = 0; round < 12; round++) {
            Qubo qubo = RandomPrograms.qubo(
                    random, RandomPrograms.of(random, 28, 8, 9, 9).program(), Encodings.ALL.get(round % 4));
            BranchAndBound alone = new BranchAndBound(qubo, () -> false);
            assertThat(alone.run(Long.MAX_VALUE)).isTrue();
            Outcome outcome = Solving.solve("qubo-exact", qubo);
            assertThat(outcome.readout().lowest().energy())
                    .isEqualByComparingTo(qubo.energy(qubo.withBestSlack(alone.best())));
            assertThat(outcome.details()).containsEntry("ground_state_tie", alone.isTied());
        }
    }

    /** The shares are an independent implementation's, on its own instances; the margins are three standard errors. */
    @ParameterizedTest
    @CsvSource({"MDKP, 0.92, 0.99, 0.006", "MUKP, 0.14, 0.58, 0.15"})
    void reproducesTheSharesOfThePapersFigure4(Variant variant, double atHalf, double atFourFifths, double tied) {
        List<Instance> instances = Solving.paperInstances(variant, 50);
        assertShare(instances, "0.5", outcome -> outcome.readout().lowest().feasible(), atHalf);
        assertShare(instances, "0.8", outcome -> outcome.readout().lowest().feasible(), atFourFifths);
        assertShare(instances, "1", outcome -> outcome.readout().lowest().feasible(), 1);
        assertShare(
                instances,
                "1",
                outcome -> outcome.details().get("ground_state_tie").equals(true),
                tied);
    }

    @Test
    void claimsNoGroundStateAtTheTimeLimit() {
        Outcome outcome = Solving.solve(
                "qubo-exact", Qubos.of(RandomInstances.hard(), "binary", "1"), Map.of("time-limit", "0.2"), 1);
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.details()).isEmpty();
        assertThat(outcome.readout().lowest().energy()).isNegative();
    }

    private static void assertShare(
            List<Instance> instances, String multiplier, Predicate<Outcome> counts, double expected) {
        long count = instances.stream()
                .map(instance -> Solving.solve("qubo-exact", Qubos.of(instance, "binary", multiplier)))
                .filter(counts)
                .count();
        double margin = 3 * Math.sqrt(2 * expected * (1 - expected) / instances.size());
        assertThat((double) count / instances.size()).as("at %s", multiplier).isCloseTo(expected, within(margin));
    }

    private static BigDecimal lambda(Random random) {
        return new BigDecimal(LAMBDAS.get(random.nextInt(LAMBDAS.size())));
    }

    private static void assertGroundState(Qubo qubo) {
        TreeMap<BigDecimal, Set<Boolean>> kinds = new TreeMap<>();
        Qubos.states(qubo.program().decisions())
                .forEach(state -> kinds.computeIfAbsent(
                                qubo.energy(qubo.withBestSlack(state)), energy -> new HashSet<>())
                        .add(qubo.program().isFeasible(state)));
        Outcome outcome = Solving.solve("qubo-exact", qubo);
        assertThat(outcome.readout().lowest().energy()).isEqualByComparingTo(kinds.firstKey());
        assertThat(outcome.readout().lowest().feasible())
                .isEqualTo(kinds.firstEntry().getValue().contains(true));
        assertThat(outcome.details())
                .containsEntry("ground_state_tie", kinds.firstEntry().getValue().size() == 2);
    }
}
