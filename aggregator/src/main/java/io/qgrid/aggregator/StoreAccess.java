package io.qgrid.aggregator;

import io.qgrid.input.InputException;
import io.qgrid.reporting.database.ScratchFolder;
import io.qgrid.reporting.output.OutputFile;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.statistics.Statistics;
import io.qgrid.reporting.statistics.StatisticsSessions;
import io.qgrid.reporting.store.Store;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs requests against the store. One query and one file are worked on at a time, which bounds memory, and both are
 * finished before anything is sent, so that a slow reader holds nothing that others need.
 */
@Singleton
class StoreAccess {
    private record OpenStore(Store store, StatisticsSessions sessions) {}

    private final Ingestion ingestion;
    private final Object writing = new Object();
    private @Nullable OpenStore open;

    StoreAccess(Ingestion ingestion) {
        this.ingestion = ingestion;
    }

    Store store() {
        return ingestion
                .store()
                .orElseThrow(() -> new Refusal(
                        Response.Status.SERVICE_UNAVAILABLE,
                        "not ready: " + ingestion.problem().orElse("it is starting")));
    }

    Experiment experiment(Store store, String id) {
        return store.experiment(id)
                .orElseThrow(() ->
                        new Refusal(Response.Status.NOT_FOUND, "there is no experiment " + InputException.quote(id)));
    }

    synchronized <T> T ask(String experimentId, Function<Statistics, T> question) {
        Store store = store();
        // A closed store has closed its sessions.
        if (open == null || !open.store().equals(store)) {
            open = new OpenStore(store, new StatisticsSessions(store::session));
        }
        return open.sessions().ask(experiment(store, experimentId), question);
    }

    /** The file has no name on disk any more, so its space is freed when the stream is closed. */
    FileInputStream file(String experimentId, OutputFile output) throws IOException {
        synchronized (writing) {
            Store store = store();
            Experiment experiment = experiment(store, experimentId);
            try (ScratchFolder work = store.scratch()) {
                return new FileInputStream(
                        output.write(store, experiment, work.path()).toFile());
            }
        }
    }
}
