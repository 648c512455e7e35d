package io.qgrid.annealer.walk;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.annealer.Tasks;
import io.qgrid.format.InstanceFiles;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Qubos;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IntegerBitsTest {
    @Test
    void findsIntegersByTheirRowsOrTheirProducts() {
        String model = """
                Minimize
                 obj: 3 a + b - 2 c + d + [ 2 b ^2 + 4 c * d ] / 2
                Subject To
                 row: 2 a - 7 d <= 20
                Bounds
                 -3 <= a <= 97
                 0 <= b <= 7
                 0 <= c <= 4
                Generals
                 a b c
                Binaries
                 d
                End
                """;
        Qubo qubo = Qubos.of(InstanceFiles.parse(model, "integers", "lp").get(0), "binary", "1");
        assertThat(WalkModel.of(qubo, true).variables())
                .containsExactly(
                        new IntegerVariable(0, 100),
                        new IntegerVariable(7, 7),
                        new IntegerVariable(10, 4),
                        new IntegerVariable(13, 1));
    }

    /** Moves give each value one pattern of bits, so the other patterns must be no different. */
    @Test
    void choicesThatGiveTheIntegersTheSameValuesHaveTheSameValueAndLoads() {
        Random random = new Random(1);
        int repeats = 0;
        for (int trial = 0; trial < 500; trial++) {
            Qubo qubo = Tasks.tinyQubo(random, "binary");
            BinaryProgram program = qubo.program();
            WalkModel model = WalkModel.of(qubo, false);
            Map<List<Long>, List<Long>> effects = new HashMap<>();
            for (long[] state : Qubos.states(program.decisions()).toList()) {
                List<Long> effect = Stream.concat(
                                Stream.of(program.value(state)),
                                program.rows().stream().map(row -> row.load(state)))
                        .toList();
                List<Long> earlier = effects.put(values(model, state), effect);
                if (earlier != null) {
                    assertThat(effect).isEqualTo(earlier);
                    repeats++;
                }
            }
        }
        assertThat(repeats).isGreaterThan(100);
    }

    private static List<Long> values(WalkModel model, long[] state) {
        return Arrays.stream(model.variables())
                .map(variable -> Arrays.stream(variable.bits())
                        .filter(bit -> Bits.get(state, bit))
                        .mapToLong(bit -> model.worth()[bit])
                        .sum())
                .toList();
    }
}
