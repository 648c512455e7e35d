package io.qgrid.reporting.output;

import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.statistics.ResultTable;
import io.qgrid.reporting.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The rows of results.csv for a few messages, with no grid and no file. */
public final class ResultRows {
    private ResultRows() {}

    /** Loads the database engine, which takes most of the time of {@link #of}. Call it on another thread, early. */
    public static void warmUp() {
        Store.loadEngine();
    }

    /**
     * Columns keep their order. Values are String, Boolean, Integer, Long, Double, BigDecimal or null, and
     * {@code lambdas} is a Map from group to BigDecimal.
     *
     * @param messages an experiment (its job counts must be right), its instances, its plan and results, in that order
     */
    public static List<Map<String, @Nullable Object>> of(List<SpecificRecord> messages) {
        try (Store store = Store.inMemory()) {
            messages.forEach(store::add);
            store.commit();
            List<Map<String, @Nullable Object>> rows = new ArrayList<>();
            for (Experiment experiment : store.experiments()) {
                try (Session session = store.session()) {
                    rows.addAll(new ResultTable(session, experiment).rows());
                }
            }
            return rows;
        }
    }
}
