package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import io.qgrid.testing.PublicFiles;
import io.qgrid.testing.Qubos;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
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

    /** The knapsack above goes wrong at exactly the scale where five of its weights add up to 2^31. */
    @ParameterizedTest
    @CsvSource({"2147, true", "2148, false"})
    void presolveIsOffWhereManyModestWeightsAddUpTo2ToThe31(int items, boolean presolves) {
        long[] millions = LongStream.generate(() -> 1_000_000).limit(items).toArray();
        Instance instance = Qubos.knapsack(millions, millions, 2_000_000_000);
        CpSatModel program = new CpSatModel(instance.program(), 1);
        instance.program().rows().forEach(program::require);

        assertThat(CpSat.isSafeToPresolve(program.build())).isEqualTo(presolves);
    }

    @Test
    void givesAFeasibleChoiceAndABoundAtAnyTimeLimit() {
        Outcome outcome = Solving.solve(
                "ip", Qubo.unpenalised(RandomInstances.hard().program()), Map.of("time-limit", "0.001"), 1);
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.readout().bestFeasible().value()).isPositive();
        assertThat(outcome.message()).startsWith("not proven optimal; the optimum is at most ");
    }
}
