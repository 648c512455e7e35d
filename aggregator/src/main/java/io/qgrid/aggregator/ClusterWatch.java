package io.qgrid.aggregator;

import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.GridState;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Topics;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Notices;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.store.TopicIdentity;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** Asks Kafka every few seconds which replicas live, what is queued, and whether the topics are still the same ones. */
@Startup
@Singleton
class ClusterWatch {
    private static final Duration PERIOD = Duration.ofSeconds(2);

    private final Ingestion ingestion;
    private final Thread thread = new Thread(this::run, "cluster-watch");
    private volatile @Nullable Map<String, Integer> replicas;
    private volatile List<String> notices = List.of();
    private volatile @Nullable String problem;

    ClusterWatch(Ingestion ingestion) {
        this.ingestion = ingestion;
    }

    @PostConstruct
    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    @PreDestroy
    void stop() {
        thread.interrupt();
    }

    /** By service; null while Kafka does not say. */
    @Nullable
    Map<String, Integer> replicas() {
        return replicas;
    }

    List<String> notices() {
        return notices;
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void run() {
        while (Pause.of(PERIOD)) {
            try {
                watch(ingestion.cluster());
            } catch (GridException | InputException e) {
                problem = e.getMessage();
                replicas = null;
                notices = List.of();
            }
        }
    }

    private void watch(Cluster cluster) {
        Admin admin = cluster.admin();
        List<String> before = List.of();
        try {
            do {
                String topicIdentity = ingestion.topicIdentity();
                if (!topicIdentity.isEmpty() && !TopicIdentity.isCurrent(cluster, admin, topicIdentity)) {
                    ingestion.outdate(topicIdentity);
                }
                GridState state = GridState.read(cluster, admin);
                replicas = state.replicas();
                // A job that is acknowledged but whose result is not yet stored seems lost for a moment. So a notice
                // is shown only once two polls in a row have found it.
                List<String> now = ingestion
                        .store()
                        .filter(store -> ingestion.problem().isEmpty())
                        .map(store -> noticesOf(state, store))
                        .orElse(List.of());
                notices = now.stream().filter(before::contains).toList();
                before = now;
                problem = null;
            } while (Pause.of(PERIOD));
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Asks for no upgrade over records that only an earlier aggregator was too old to read. */
    private static List<String> noticesOf(GridState state, Store store) {
        Set<String> newerRecords = new TreeSet<>();
        store.topicsWithNewerRecords().forEach((topic, own) -> {
            if (own || Topics.solverOf(topic).isPresent()) {
                newerRecords.add(topic);
            }
        });
        return Notices.of(
                state, store.experiments().stream().map(Experiment::progress).toList(), newerRecords);
    }
}
