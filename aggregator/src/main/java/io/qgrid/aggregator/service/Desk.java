package io.qgrid.aggregator.service;

import io.qgrid.aggregator.output.Output;
import io.qgrid.aggregator.statistics.Statistics;
import io.qgrid.aggregator.store.Experiment;
import io.qgrid.aggregator.store.Scratch;
import io.qgrid.aggregator.store.Session;
import io.qgrid.aggregator.store.Store;
import io.qgrid.input.InputException;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Takes requests to the store. One query and one file are worked on at a time, which bounds memory, and both are
 * finished before anything is sent, so that a slow reader holds nothing that others need.
 */
@Singleton
class Desk {
    private static final int OPEN_EXPERIMENTS = 4;

    private record Open(Store store, Experiment experiment, Session session, Statistics statistics) {}

    private final Ingestion ingestion;
    private final Object writing = new Object();
    /** The least recently asked about first. */
    private final List<Open> open = new ArrayList<>();

    Desk(Ingestion ingestion) {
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
        Experiment experiment = experiment(store, experimentId);
        // A closed store has closed its sessions.
        open.removeIf(entry -> !entry.store().equals(store));
        Open entry = open.stream()
                .filter(candidate -> candidate.experiment().number() == experiment.number())
                .findFirst()
                .orElseGet(() -> opened(store, experiment));
        open.remove(entry);
        open.add(new Open(store, experiment, entry.session(), entry.statistics()));
        if (open.size() > OPEN_EXPERIMENTS) {
            open.remove(0).session().close();
        }
        if (entry.experiment().version() != experiment.version()) {
            entry.statistics().refresh(experiment);
        }
        return question.apply(entry.statistics());
    }

    /** The file has no name on disk any more, so its space is freed when the stream is closed. */
    FileInputStream file(String experimentId, Output output) throws IOException {
        synchronized (writing) {
            Store store = store();
            Experiment experiment = experiment(store, experimentId);
            try (Scratch work = store.scratch()) {
                return new FileInputStream(
                        output.write(store, experiment, work.path()).toFile());
            }
        }
    }

    private static Open opened(Store store, Experiment experiment) {
        Session session = store.session();
        return new Open(store, experiment, session, new Statistics(session, experiment));
    }
}
