package io.qgrid.reporting.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeriesNamesTest {
    @Test
    void seriesThatDifferOnlyBeyondTheColumnsWidthGetNumbersAndAKey() {
        Series plain = new Series("random", "samples=10", "binary", "max-revenue");
        Series first = new Series("qaoa", "gammas=0.1111111111,0.2222222222,0.3 layers=3", "binary", "max-revenue");
        Series second = new Series("qaoa", "gammas=0.1111111111,0.2222222222,0.4 layers=3", "binary", "max-revenue");
        SeriesNames names = new SeriesNames(List.of(plain, first, second));

        assertThat(Stream.of(plain, first, second).map(names::name)).containsExactly("random", "#1 qaoa", "#2 qaoa");
        assertThat(names.words(second)).startsWith("#2 qaoa");
        assertThat(names.key().lines())
                .containsExactly(
                        "#1 is qaoa gammas=0.1111111111,0.2222222222,0.3",
                        "#2 is qaoa gammas=0.1111111111,0.2222222222,0.4");
    }
}
