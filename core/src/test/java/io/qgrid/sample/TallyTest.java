package io.qgrid.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Qubos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
    private static final Instance PAIR = Qubos.knapsack(new long[] {6, 5}, new long[] {2, 2}, 3);

    @ParameterizedTest
    @CsvSource({"1,11,false", "4.99999999999999999999,11,false", "5,10,true", "5.1,10,true"})
    void aTieGoesToTheFeasibleSampleAndNearTiesDoNot(String lambda, String selection, boolean feasible) {
        Tally tally = new Tally(Encodings.BINARY.qubo(
                PAIR.program(), Penalty.of(Rule.ABSOLUTE, lambda).lambdas(PAIR.program())));
        Qubos.states(4).forEach(tally::add);
        Readout readout = tally.readout();
        assertThat(Bits.print(readout.lowest().state(), 2)).isEqualTo(selection);
        assertThat(readout.lowest().feasible()).isEqualTo(feasible);
        assertThat(readout.bestFeasible().value()).isEqualTo(6);
        assertThat(readout.feasibleValues()).isEqualTo(Map.of(0L, 4L, 5L, 4L, 6L, 4L));
        assertThat(readout.samples()).isEqualTo(16);
    }

    @Test
    void theReadoutDoesNotDependOnTheOrderOfSamples() {
        Random random = new Random(4);
        for (int trial = 0; trial < 60; trial++) {
            Qubo qubo = Qubos.of(Qubos.tiny(random), trial % 2 == 0 ? "binary" : "unbalanced", "0.5");
            List<long[]> states = new ArrayList<>(Qubos.states(qubo.variables()).toList());
            Tally ordered = new Tally(qubo);
            states.forEach(ordered::add);
            Collections.shuffle(states, random);
            Tally shuffled = new Tally(qubo);
            states.forEach(shuffled::add);
            assertThat(shuffled.readout()).usingRecursiveComparison().isEqualTo(ordered.readout());
            assertThat(ordered.readout().lowest().energy()).isEqualByComparingTo(Qubos.groundEnergy(qubo));
            assertThat(ordered.readout().bestFeasible().value()).isEqualTo(Qubos.optimum(qubo.program()));
        }
    }

    @Test
    void statesAddedTogetherAreReadOutAsTheyAreOneByOne() {
        Random random = new Random(1);
        int variables = 70;
        int[] pairs = IntStream.range(0, variables * variables)
                .filter(k -> k / variables < k % variables)
                .toArray();
        Products products = new Products(
                Arrays.stream(pairs).map(k -> k / variables).toArray(),
                Arrays.stream(pairs).map(k -> k % variables).toArray(),
                random.longs(pairs.length, -1L << 36, 1L << 36).toArray());
        Objective objective = new Objective(random.longs(variables, -9, 9).toArray(), products, 0, Sense.MIN, 0);
        Qubo qubo = Qubo.unpenalised(new BinaryProgram(objective, List.of()));
        for (int count : new int[] {1, 63, 64, 130}) {
            List<long[]> states = Stream.generate(() -> new long[] {random.nextLong(), random.nextInt(64)})
                    .limit(count)
                    .toList();
            Tally single = new Tally(qubo);
            states.forEach(single::add);
            Tally together = new Tally(qubo);
            together.addAll(states);
            assertThat(together.readout()).usingRecursiveComparison().isEqualTo(single.readout());
        }
    }
}
