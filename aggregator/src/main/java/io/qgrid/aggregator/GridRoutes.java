package io.qgrid.aggregator;

import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Wire;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.statistics.Page;
import io.qgrid.reporting.store.Store;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;

/** The REST API's view of the whole grid. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class GridRoutes {
    private static final Duration EVENT_PERIOD = Duration.ofMillis(500);

    /**
     * The grid at one moment.
     *
     * @param replicas by solver; null while Kafka does not say
     * @param problem why the figures may be behind
     * @param notices what holds experiments up or puts them at risk, with the remedy
     * @param format the newest format of messages that this aggregator reads
     */
    public record GridStatus(
            List<Progress> experiments,
            @Nullable Map<String, Integer> replicas,
            long deadLetters,
            @Nullable String problem,
            List<String> notices,
            int format) {}

    private final StoreAccess access;
    private final Ingestion ingestion;
    private final ClusterWatch watch;

    GridRoutes(StoreAccess access, Ingestion ingestion, ClusterWatch watch) {
        this.access = access;
        this.ingestion = ingestion;
        this.watch = watch;
    }

    @GET
    @Path("status")
    public GridStatus status() {
        Optional<Store> store = ingestion.store();
        List<Progress> experiments = store.map(GridRoutes::progress).orElse(List.of());
        return new GridStatus(
                experiments,
                replicas(experiments),
                store.map(Store::deadLetterCount).orElse(0L),
                ingestion.problem().or(watch::problem).orElse(null),
                watch.notices(),
                Wire.FORMAT);
    }

    /** Each event is whole, so a reader that falls behind skips some and nothing queues up for it. */
    @GET
    @Path("events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @RestStreamElementType(MediaType.APPLICATION_JSON)
    public Multi<GridStatus> events() {
        return Multi.createFrom()
                .ticks()
                .every(EVENT_PERIOD)
                .onOverflow()
                .drop()
                .map(tick -> status());
    }

    @GET
    @Path("experiments")
    public Page<Progress> experiments(UriInfo request) {
        return Page.of(
                progress(access.store()),
                new RequestParameters(request).unfiltered().range());
    }

    @GET
    @Path("dead-letters")
    public Page<DeadLetter> deadLetters(UriInfo request) {
        Page.Slice range = new RequestParameters(request).unfiltered().range();
        Store store = access.store();
        return new Page<>(store.deadLetterCount(), range.offset(), store.deadLetters(range.offset(), range.limit()));
    }

    private static List<Progress> progress(Store store) {
        return store.experiments().stream().map(Experiment::progress).toList();
    }

    private @Nullable Map<String, Integer> replicas(List<Progress> experiments) {
        Map<String, Integer> services = watch.replicas();
        if (services == null) {
            return null;
        }
        Map<String, Integer> solvers = new TreeMap<>();
        experiments.stream()
                .flatMap(experiment -> experiment.solvers().stream())
                .forEach(share -> solvers.computeIfAbsent(
                        share.solver(), solver -> services.getOrDefault(Replicas.serviceOf(solver), 0)));
        return solvers;
    }
}
