package io.qgrid.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.avro.RevenueCount;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HistogramsTest {
    private static List<RevenueCount> bars(int count) {
        return LongStream.rangeClosed(1, count)
                .mapToObj(revenue -> new RevenueCount(revenue, 2L))
                .toList();
    }

    @Test
    void aLongHistogramKeepsItsTotalItsTopAndTheLowestSamplesBar() {
        List<RevenueCount> shortened = Histograms.shortened(bars(50_000), 7L);
        assertThat(shortened)
                .hasSize(20_001)
                .startsWith(new RevenueCount(1L, 60_000L), new RevenueCount(7L, 2L), new RevenueCount(30_002L, 2L))
                .endsWith(new RevenueCount(50_000L, 2L));
        assertThat(shortened.stream().mapToLong(RevenueCount::getCount).sum()).isEqualTo(100_000);
        assertThat(Histograms.shortened(shortened, 7L)).isEqualTo(shortened);
        assertThat(Histograms.shortened(bars(20_000), null)).isEqualTo(bars(20_000));
    }
}
