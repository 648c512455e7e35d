package io.qgrid.aggregator.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.aggregator.Sweep;
import io.qgrid.aggregator.store.Session;
import io.qgrid.aggregator.store.Store;
import io.qgrid.messaging.GridException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class StatisticsSessionsTest {
    @Test
    void aRefreshThatFailsIsTriedAgainByTheNextQuestion() {
        Sweep sweep = Sweep.typical("refreshed", 1, "1");
        List<Session> opened = new ArrayList<>();
        try (Store store = Store.inMemory()) {
            StatisticsSessions sessions = new StatisticsSessions(() -> {
                opened.add(store.session());
                return opened.get(opened.size() - 1);
            });
            LongSupplier answered = () -> sessions
                    .ask(
                            store.experiments().get(0),
                            statistics -> statistics.cells(Grouping.TOTAL, Filter.ALL, Page.Range.first(100)))
                    .rows()
                    .stream()
                    .mapToLong(row -> (Long) row.get("answered"))
                    .sum();
            sweep.plan().forEach(store::add);
            store.commit();
            assertThat(answered.getAsLong()).isZero();

            sweep.results.forEach(store::add);
            store.commit();
            opened.get(0).close();
            assertThatThrownBy(answered::getAsLong).isInstanceOf(GridException.class);
            assertThat(answered.getAsLong()).isEqualTo(sweep.results.size());
        }
    }
}
