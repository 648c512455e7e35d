package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Programs;
import io.qgrid.testing.PublicFiles;
import io.qgrid.testing.Qubos;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IpSolverTest {
    @Test
    void findsEveryOptimumOfTheReference() {
        Stream.concat(Cases.small().stream(), Cases.large().stream())
                .forEach(known -> assertThat(Solving.optimum(known.instance()).value())
                        .as("%s", known)
                        .isEqualTo(known.expected().get("optimum").asLong()));
    }

    /** The square of 46,341 is the first that an int cannot hold. */
    @Test
    void solvesMoreItemsThanAnIntCanSquare() {
        long[] ones = new long[46_341];
        Arrays.fill(ones, 1);
        long[] weights = new long[ones.length];
        Arrays.fill(weights, 0, 5, 2);

        assertThat(Solving.optimum(Qubos.knapsack(ones, weights, 7)).value()).isEqualTo(46_339);
    }

    @ParameterizedTest
    @ValueSource(longs = {8, 1_000_000_000, 50_000_000_000_000L})
    void agreesWithEnumeration(long bound) {
        Random random = new Random(bound);
        for (int round = 0; round < 100; round++) {
            Instance instance = RandomInstances.of(random, bound, bound);
            assertThat(Solving.optimum(instance).value()).isEqualTo(Qubos.optimum(instance.program()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "orlib/mknap1.txt, 7",
        "orlib/mknap2.txt, 48",
        "pisinger/knapPI_1_50_1000.csv, 100",
        "single/pet2.dat, 1",
        "single/weish01.dat, 1"
    })
    void matchesTheOptimaStatedInThePublicFiles(String file, int count) {
        assertThat(PublicFiles.read(file))
                .hasSize(count)
                .allSatisfy(instance -> assertThat(instance.program()
                                .objective()
                                .unscale(Solving.optimum(instance).value()))
                        .isEqualByComparingTo(instance.statedOptimum()));
    }

    @Test
    void matchesTheOptimaOfThePublicMultipleKnapsacksWith20Items() throws IOException {
        List<String> rows = Files.readAllLines(PublicFiles.path("multiple/optima.csv"));
        assertThat(rows).filteredOn(row -> row.contains("N0020")).hasSize(4).allSatisfy(row -> {
            String[] cells = row.split(",", -1);
            Instance instance = PublicFiles.read("multiple/" + cells[0]).get(0);
            assertThat(Solving.optimum(instance).value()).isEqualTo(Long.parseLong(cells[1]));
        });
    }

    /** With its presolve on, CP-SAT calls 3788 optimal. */
    @Test
    void isRightWhereLargeWeightsMisleadPresolve() {
        Instance instance = Mdkp.of(
                "large",
                new long[] {218, 839, 686, 256, 137, 814, 451, 569, 722},
                new long[][] {
                    {784944723, 552740177, 812256761, 619318707, 272621717, 554397821, 782845136, 746994954, 73845110},
                    {415951752, 6352994, 995516479, 238840472, 983320306, 990092657, 271236702, 101801201, 748052959}
                },
                new long[] {3849836313L, 4153201670L});
        assertThat(Solving.optimum(instance).value()).isEqualTo(4218).isEqualTo(Qubos.optimum(instance.program()));
    }

    @Test
    void givesAFeasibleChoiceAndABoundAtAnyTimeLimit() {
        Outcome outcome = Solving.solve(
                "ip", Qubo.unpenalised(RandomInstances.hard().program()), Map.of("time-limit", "0.001"), 1);
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.readout().bestFeasible().value()).isPositive();
        assertThat(outcome.message()).startsWith("not proven optimal; the optimum is at most ");
    }

    @ParameterizedTest
    @CsvSource({"9, 6", "10000000000000, 6", "1000, 1000000", "1000, 1000000000", "10000000000000, 50000000000000"})
    void agreesWithEnumerationOnProgramsOfAnySignsAndFindsInfeasibility(long valueBound, long coefficientBound) {
        Random random = new Random(valueBound + coefficientBound);
        int infeasible = 0;
        for (int round = 0; round < 150; round++) {
            BinaryProgram program = RandomPrograms.mixed(random, valueBound, coefficientBound);
            OptionalLong expected = Programs.optimum(program);
            Outcome outcome = Solving.solve("ip", Qubo.unpenalised(program));
            assertThat(outcome.status()).isEqualTo(Status.OK);
            if (expected.isPresent()) {
                assertThat(outcome.readout().bestFeasible().value()).isEqualTo(expected.getAsLong());
                assertThat(outcome.details()).isEmpty();
            } else {
                infeasible++;
                assertThat(outcome.readout()).isNull();
                assertThat(outcome.message()).contains("infeasible");
                assertThat(outcome.details()).isEqualTo(Map.of("infeasible", true));
            }
        }
        assertThat(infeasible).isBetween(5, 75);
    }

    @Test
    void claimsNeitherAChoiceNorInfeasibilityWhereTimeEndsFirst() {
        Outcome outcome = Solving.solve(
                "ip", Qubo.unpenalised(RandomPrograms.marketSplit().program()), Map.of("time-limit", "0.1"), 1);
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.readout()).isNull();
        assertThat(outcome.details()).isEmpty();
        assertThat(outcome.message())
                .startsWith("no feasible choice was found in time; if there is one, the optimum is at least ");
    }
}
