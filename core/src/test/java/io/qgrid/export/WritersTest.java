package io.qgrid.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.testing.InstanceTexts;
import io.qgrid.testing.Qubos;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WritersTest {
    @Test
    void theCooFileHasTheEnergyOfEveryStateUnderEveryEncoding() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 10; round++) {
            Instance instance = Qubos.tiny(random);
            for (Encoding encoding : Encodings.ALL) {
                Qubo qubo = Qubos.of(instance, encoding.label(), "0.74");
                StringBuilder text = new StringBuilder();
                CooWriter.write(qubo, text);
                for (int draw = 0; draw < 20; draw++) {
                    long[] state = {random.nextLong(1L << qubo.variables())};
                    assertThat(energy(text.toString(), state)).isEqualByComparingTo(qubo.energy(state));
                }
            }
        }
    }

    @Test
    void aQuboTooLargeToMultiplyOutIsRefusedBeforeAnythingIsWritten() {
        Qubo qubo = Qubos.of(Qubos.knapsack(new long[] {1}, new long[] {1}, 50_000), "one-hot", "1");
        StringBuilder text = new StringBuilder();
        assertThatThrownBy(() -> CooWriter.write(qubo, text))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("limit");
        assertThat(text).isEmpty();
    }

    @Test
    void theLpFileHasWholeRowsAndTheUsersRevenues() throws IOException {
        StringBuilder text = new StringBuilder();
        LpWriter.write(
                InstanceTexts.read("item,weight,a,b\ntent,0.1,1.5,0\nair,0,2,3\ncapacity,,0.3,1")
                        .get(0),
                text);
        assertThat(text.toString()).isEqualTo("""
                Maximize
                 revenue: 1.5 x0 + 0 x1 + 2 x2 + 3 x3
                Subject To
                 capacity1: 1 x0 <= 3
                 capacity2: 1 x1 <= 10
                 item1: 1 x0 + 1 x1 <= 1
                 item2: 1 x2 + 1 x3 <= 1
                Binary
                 x0 x1 x2 x3
                End
                """);
    }

    private static BigDecimal energy(String coo, long[] state) {
        BigDecimal energy = BigDecimal.ZERO;
        for (String line : coo.lines().toList()) {
            String[] words = line.split("[ =]", -1);
            boolean counts = line.startsWith("#")
                    ? words[1].equals("offset")
                    : Bits.get(state, Integer.parseInt(words[0])) && Bits.get(state, Integer.parseInt(words[1]));
            energy = counts ? energy.add(new BigDecimal(words[2])) : energy;
        }
        return energy;
    }
}
