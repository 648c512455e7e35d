package io.qgrid.problem.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.encoding.Encodings;
import io.qgrid.input.InputException;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Sample;
import io.qgrid.sample.Tally;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneralProgramTest {
    private static final List<Rule> FIXED_RULES =
            Stream.of(Rule.values()).filter(rule -> rule != Rule.ADAPTIVE).toList();

    @Test
    void theBitsGiveEveryValueOfTheVariablesWithTheUsersObjectiveAndViolations() {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            GeneralProgram model = Programs.tiny(random);
            BinaryProgram program = model.program();
            Polynomial objective = model.data().objective();
            Set<String> points = new HashSet<>();
            Qubos.states(program.decisions()).forEach(state -> {
                long[] x = IntStream.range(0, model.items())
                        .mapToLong(v -> model.layout().valueOf(v, state))
                        .toArray();
                points.add(Arrays.toString(x));
                long sum = objective.constant()
                        + IntStream.range(0, x.length)
                                .mapToLong(v -> objective.linear()[v] * x[v])
                                .sum()
                        + IntStream.range(0, objective.products().length)
                                .mapToLong(k -> objective.products()[k]
                                        * x[objective.first()[k]]
                                        * x[objective.second()[k]])
                                .sum();
                assertThat(program.objective().inUserTerms(program.value(state)))
                        .isEqualByComparingTo(BigDecimal.valueOf(sum, objective.scale()));
                long squares = model.data().constraints().stream()
                        .mapToLong(c -> Programs.violation(c, x) * Programs.violation(c, x))
                        .sum();
                assertThat(program.isFeasible(state))
                        .isEqualTo(squares == 0)
                        .isEqualTo(model.violations(state).isEmpty());
                Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(BigDecimal.TEN));
                assertThat(qubo.energy(qubo.withBestSlack(state)))
                        .isEqualByComparingTo(
                                BigDecimal.valueOf(-model.data().sense().sign() * sum, objective.scale())
                                        .add(BigDecimal.valueOf(10 * squares)));
            });
            assertThat(points).hasSize((int) model.data().variables().stream()
                    .mapToLong(v -> v.high() - v.low() + 1)
                    .reduce(1, Math::multiplyExact));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "one-hot", "pairwise", "unbalanced"})
    void everyEncodingsBestSlackAndMatrixAgreeWithEnumeration(String encoding) {
        Random random = new Random(2);
        for (int trial = 0; trial < 150; ) {
            BinaryProgram program = Programs.tiny(random).program();
            Penalty penalty = new Penalty(FIXED_RULES.get(random.nextInt(FIXED_RULES.size())), new BigDecimal("0.7"))
                    .with("b", new BigDecimal("2.5"));
            Qubo qubo = Encodings.named(encoding).qubo(program, penalty.lambdas(program));
            if (qubo.variables() > 11) {
                continue;
            }
            trial++;
            Qubos.states(qubo.variables())
                    .collect(Collectors.toMap(z -> z[0] % (1L << program.decisions()), qubo::energy, BigDecimal::min))
                    .forEach((x, least) -> {
                        long[] choice = {x};
                        BigDecimal penalties = qubo.rows().stream()
                                .map(row -> row.leastPenalty(row.row().load(choice)))
                                .reduce(BigDecimal.ZERO, BigDecimal::add);
                        assertThat(qubo.energy(qubo.withBestSlack(choice))).isEqualByComparingTo(least);
                        assertThat(penalties.add(program.objective().energy(program.value(choice))))
                                .isEqualByComparingTo(least);
                        if (!encoding.equals("unbalanced")) {
                            assertThat(penalties.signum()).isEqualTo(program.isFeasible(choice) ? 0 : 1);
                        }
                    });
            long[] state = {random.nextLong(1L << qubo.variables())};
            assertThat(Qubos.energyFromMatrix(qubo, state)).isEqualByComparingTo(qubo.energy(state));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "pairwise"})
    void theRevenueSumRuleMakesTheGroundStateOptimal(String encoding) {
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            BinaryProgram program = Programs.tiny(random).program();
            Qubo qubo = Encodings.named(encoding)
                    .qubo(program, Penalty.of(Rule.REVENUE_SUM, "1").lambdas(program));
            Tally tally = new Tally(qubo);
            Qubos.states(program.decisions()).map(qubo::withBestSlack).forEach(tally::add);
            Sample lowest = tally.readout().lowest();
            assertThat(lowest.feasible() ? OptionalLong.of(lowest.value()) : OptionalLong.empty())
                    .isEqualTo(Programs.optimum(program));
        }
    }

    @Test
    void pairwiseNeedsNoSlackForAtMostOneAllButOneAndImplications() {
        BinaryProgram program = Programs.linear(
                        Sense.MIN,
                        new long[] {1, 1, 1},
                        new long[] {1, 1, 1, -9, 1},
                        new long[] {1, 1, 1, 2, 9},
                        new long[] {1, -1, 0, -9, 0},
                        new long[] {1, 1, 0, -9, 2})
                .program();

        assertThat(program.rows()).as("the last row cannot be broken").hasSize(3);
        assertThat(Encodings.named("pairwise")
                        .qubo(program, Lambdas.of(BigDecimal.ONE))
                        .variables())
                .isEqualTo(3);
        assertThat(Encodings.BINARY.qubo(program, Lambdas.of(BigDecimal.ONE)).variables())
                .isEqualTo(6);
    }

    @Test
    void rulesFollowTheirDefinitionsAndOnlyPackingProgramsHaveASafeMultiplier() {
        BinaryProgram program = Programs.linear(Sense.MIN, new long[] {1, 1, 1}, new long[] {5, -2, -2, 1, 1})
                .program();

        assertThat(Stream.of(Rule.MAX_REVENUE, Rule.REVENUE_SUM, Rule.DIMOD, Rule.VERMA_LEWIS)
                        .map(rule -> rule.value(program).intValueExact()))
                .containsExactly(1, 4, 10, 1);
        assertThat(Penalty.of(Rule.BALANCED, "18")
                        .lambdas(program)
                        .of(program.rows().get(0))
                        .doubleValue())
                .isCloseTo(2, within(1e-10));
        assertThat(Rule.values()).allMatch(rule -> rule.safeMultiplier(program).isEmpty());
        assertThat(Rule.DIMOD.safeMultiplier(Programs.linear(Sense.MAX, new long[] {1, 2}, new long[] {2, 2, -9, 3})
                        .program()))
                .hasValue(0.1);
    }

    @Test
    void theLargestFlipIsTheOneThatEnumerationFinds() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            Objective objective = Programs.tiny(random).program().objective();
            int bits = objective.linear().length;
            long largest = Qubos.states(bits)
                    .flatMapToLong(x -> IntStream.range(0, bits)
                            .mapToLong(j -> objective.value(new long[] {x[0] ^ 1L << j}) - objective.value(x)))
                    .max()
                    .orElseThrow();
            assertThat(objective.largestFlip()).isEqualByComparingTo(objective.unscale(largest));
        }
    }

    @Test
    void numbersThatPassTheLimitOnceIntegersAreBitsAreRefusedByName() {
        Constraint heavy = new Constraint("heavy", "g", new int[] {0}, new long[] {1_000_000_000_000L}, 0, null, 5L);
        Polynomial objective = new Polynomial(0, new long[] {1}, new int[0], new int[0], new long[0], 0);

        assertThatThrownBy(() -> new GeneralProgram(new GeneralProgram.Definition(
                        "m", Sense.MAX, List.of(new Variable("n", 0, 1_000_000_000)), objective, List.of(heavy), null)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'heavy'", "10^15");
    }
}
