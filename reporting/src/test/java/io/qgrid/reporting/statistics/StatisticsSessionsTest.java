package io.qgrid.reporting.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.messaging.GridException;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class StatisticsSessionsTest {
    @Test
    void aRefreshThatFailsIsTriedAgainByTheNextQuestion() {
        ExampleRun sweep = ExampleRun.typical("refreshed", 1, "1");
        List<Session> opened = new ArrayList<>();
        try (Store store = Store.inMemory()) {
            StatisticsSessions sessions = new StatisticsSessions(() -> {
                opened.add(store.session());
                return opened.get(opened.size() - 1);
            });
            LongSupplier answered = () -> sessions
                    .ask(
                            store.experiments().get(0),
                            statistics -> statistics.cells(Grouping.TOTAL, Filter.ALL, Page.Slice.first(100)))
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
