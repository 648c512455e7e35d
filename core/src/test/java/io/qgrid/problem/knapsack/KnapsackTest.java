package io.qgrid.problem.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.program.Row;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnapsackTest {
    private static Amounts amounts(String... values) {
        return Amounts.of(Stream.of(values).map(BigDecimal::new).toList());
    }

    @Test
    void decimalsAreScaledExactly() {
        Instance instance = Variant.MDKP.of(new Knapsack.Data(
                "tenths", amounts("1.25", "2"), List.of(amounts("0.1", "0.20", "0.3")), Labels.numbered(2, 1), null));
        assertThat(((Knapsack) instance).data().rows().get(0).scaled()).containsExactly(1, 2, 3);
        assertThat(instance.program().isFeasible(new long[] {0b11})).isTrue();
        assertThat(Qubos.groundEnergy(Qubos.of(instance, "binary", "1"))).isEqualByComparingTo("-3.25");
    }

    @ParameterizedTest
    @CsvSource({"-1,negative", "1e999999,10^15", "1e-13,decimal places", "999999999999999,10^15"})
    void amountsPastTheLimitsAreRefused(String value, String cause) {
        assertThatThrownBy(() -> amounts("2", value))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void chosenNamesItemsAndKnapsacks() {
        Instance instance =
                Mukp.of("m", new long[][] {{3, 5}, {4, 1}, {2, 2}}, new long[] {2, 3, 1}, new long[] {3, 4});
        assertThat(instance.chosen(Bits.parse("011000"))).isEqualTo("{1 in 2, 2 in 1}");
        assertThat(instance.program().isFeasible(Bits.parse("110000"))).isFalse();
    }

    @Test
    void generatedInstancesKeepToThePapersRanges() {
        for (Variant variant : Variant.values()) {
            for (int number = 1; number <= 100; number++) {
                Instance instance = KnapsackGenerator.generate(variant, 5, 3, number, 1);
                assertThat(Arrays.stream(instance.program().objective().linear()))
                        .allMatch(r -> r >= 1 && r <= 10);
                for (Row capacity : instance.program().rows().subList(0, 3)) {
                    long total = Arrays.stream(capacity.coefficients()).sum();
                    assertThat(Arrays.stream(capacity.coefficients()))
                            .hasSize(5)
                            .allMatch(w -> w >= 1 && w <= 5);
                    assertThat(10 * capacity.high()).isBetween(6 * total, 8 * total);
                }
            }
        }
    }

    @Test
    void aSeedFixesAnInstance() {
        String id = KnapsackGenerator.generate(Variant.MUKP, 4, 2, 1, 7).id();
        assertThat(KnapsackGenerator.generate(Variant.MUKP, 4, 2, 1, 7).id()).isEqualTo(id);
        assertThat(KnapsackGenerator.generate(Variant.MUKP, 4, 2, 1, 8).id()).isNotEqualTo(id);
    }
}
