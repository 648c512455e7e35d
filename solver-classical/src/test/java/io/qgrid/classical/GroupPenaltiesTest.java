package io.qgrid.classical;

import static io.qgrid.classical.Solving.budget;
import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.critical.GroupPenalties;
import io.qgrid.classical.rational.Fraction;
import io.qgrid.classical.rational.LinearSystem;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupPenaltiesTest {
    /** With coefficients of a million or more, the lambdas lie further apart than a double can tell. */
    @ParameterizedTest
    @CsvSource({"9, 6", "1000, 1000", "1000, 1000000", "10000000000000, 50000000000000"})
    void theLambdasHoldAgainstEveryChoiceAndNoVertexHasALowerSum(long valueBound, long coefficientBound) {
        Random random = new Random(coefficientBound);
        int searched = 0;
        for (int round = 0; round < 150; round++) {
            BinaryProgram program = round % 5 == 0
                    ? RandomInstances.of(random, valueBound, coefficientBound).program()
                    : RandomPrograms.mixed(random, valueBound, coefficientBound);
            if (Programs.optimum(program).isEmpty()) {
                continue;
            }
            GroupPenalties groups =
                    GroupPenalties.find(program, CriticalPenalty.find(program, budget("600")), budget("600"));
            List<List<Fraction>> demands = demands(program);
            assertThat(groups.lambdas().keySet()).containsExactlyElementsOf(program.groups());
            assertThat(holds(demands, List.copyOf(groups.lambdas().values()))).isTrue();
            assertThat(coefficientBound <= 1000 ? groups.isProven() : groups.isNearlyProven())
                    .as("round %d: %s", round, groups)
                    .isTrue();
            if (demands.size() <= 14) {
                assertThat(leastSum(
                                        demands,
                                        new ArrayList<>(),
                                        0,
                                        program.groups().size())
                                .orElseThrow())
                        .isBetween(groups.lowerSum(), groups.sum());
                searched += groups.lambdas().values().stream().distinct().count() > 1 ? 1 : 0;
            }
        }
        assertThat(searched).isGreaterThan(10);
    }

    @Test
    void boundsHoldTheTrueSumHoweverShortTheTime() {
        BinaryProgram program = RandomPrograms.of(new Random(5), 30, 9, 50, 9).program();
        CriticalPenalty critical = CriticalPenalty.find(program, budget("600"));
        GroupPenalties exact = GroupPenalties.find(program, critical, budget("600"));
        assertThat(exact.isProven()).isTrue();
        assertThat(exact.sum()).isGreaterThan(critical.lower());
        for (String seconds : List.of("0.001", "0.02", "0.1")) {
            CriticalPenalty hurried = CriticalPenalty.find(program, budget(seconds));
            assertThat(critical.lower()).isBetween(hurried.lower(), hurried.upper());
            for (CriticalPenalty known : List.of(critical, hurried)) {
                GroupPenalties groups = GroupPenalties.find(program, known, budget(seconds));
                assertThat(exact.sum()).isBetween(groups.lowerSum(), groups.sum());
            }
        }
    }

    /**
     * Each demand is a coefficient for each group and then the least that their sum with the lambdas may be. There is
     * one for each choice that beats the optimum, unless another implies it, and one that keeps each lambda from below 0.
     */
    private static List<List<Fraction>> demands(BinaryProgram program) {
        long optimum = Programs.optimum(program).orElseThrow();
        int size = program.groups().size();
        List<List<Fraction>> all = Qubos.states(program.decisions())
                .filter(state -> program.value(state) > optimum)
                .map(state -> {
                    Fraction gain = Fraction.of(program.objective().unscale(program.value(state) - optimum));
                    List<Fraction> demand = new ArrayList<>(Collections.nCopies(size, Fraction.ZERO));
                    for (Row row : program.rows()) {
                        Fraction violation = Fraction.of(row.violation(row.load(state)));
                        int g = program.groups().indexOf(row.group());
                        demand.set(
                                g, demand.get(g).plus(violation.times(violation).over(gain)));
                    }
                    demand.add(Fraction.ONE);
                    return demand;
                })
                .distinct()
                .toList();
        Stream<List<Fraction>> needed = all.stream()
                .filter(demand -> all.stream()
                        .noneMatch(other -> !other.equals(demand)
                                && IntStream.range(0, size)
                                        .allMatch(g -> other.get(g).compareTo(demand.get(g)) <= 0)));
        Stream<List<Fraction>> signs = IntStream.range(0, size)
                .mapToObj(g -> IntStream.rangeClosed(0, size)
                        .mapToObj(k -> Fraction.of(k == g ? 1 : 0))
                        .toList());
        return Stream.concat(needed, signs).toList();
    }

    private static boolean holds(List<List<Fraction>> demands, List<Fraction> lambdas) {
        return demands.stream()
                .allMatch(demand -> IntStream.range(0, lambdas.size())
                                .mapToObj(g -> demand.get(g).times(lambdas.get(g)))
                                .reduce(Fraction.ZERO, Fraction::plus)
                                .compareTo(demand.get(lambdas.size()))
                        >= 0);
    }

    /** Visits every vertex: each way to make as many demands tight as there are groups. */
    private static Optional<Fraction> leastSum(
            List<List<Fraction>> demands, List<List<Fraction>> tight, int from, int size) {
        if (tight.size() == size) {
            return LinearSystem.solve(
                            tight.stream()
                                    .map(demand -> demand.toArray(Fraction[]::new))
                                    .toArray(Fraction[][]::new),
                            () -> false)
                    .filter(lambdas -> holds(demands, lambdas))
                    .map(lambdas -> lambdas.stream().reduce(Fraction.ZERO, Fraction::plus));
        }
        return IntStream.range(from, demands.size())
                .mapToObj(next -> leastSum(
                        demands,
                        Stream.concat(tight.stream(), Stream.of(demands.get(next)))
                                .toList(),
                        next + 1,
                        size))
                .flatMap(Optional::stream)
                .min(Comparator.naturalOrder());
    }
}
