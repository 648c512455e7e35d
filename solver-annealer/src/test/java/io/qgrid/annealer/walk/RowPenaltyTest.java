package io.qgrid.annealer.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.annealer.Tasks;
import io.qgrid.qubo.EncodedRow;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowPenaltyTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"binary", "one-hot", "pairwise", "unbalanced", "unbalanced:l1=3,l2=0", "unbalanced:l1=0,l2=2"})
    void isTheEncodedRowsLeastPenaltyAboveItsMinimum(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            for (EncodedRow encoded : Tasks.tinyQubo(random, encoding).rows()) {
                RowPenalty penalty = RowPenalty.of(encoded, 2);
                BigDecimal least = encoded.leastPenalty(penalty.low());
                for (long load = encoded.row().leastLoad();
                        load <= encoded.row().greatestLoad();
                        load++) {
                    double expected =
                            100 * encoded.leastPenalty(load).subtract(least).doubleValue();
                    assertThat(penalty.at((double) load)).isNotNegative().isCloseTo(expected, within(1e-6));
                }
            }
        }
    }
}
