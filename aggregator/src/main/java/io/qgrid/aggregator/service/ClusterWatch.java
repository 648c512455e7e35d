package io.qgrid.aggregator.service;

import io.qgrid.aggregator.store.Incarnation;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Replicas;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** Asks Kafka every few seconds which replicas live, and whether the topics are still the same ones. */
@Startup
@Singleton
class ClusterWatch {
    private static final Duration PERIOD = Duration.ofSeconds(2);

    private final Ingestion ingestion;
    private final Thread thread = new Thread(this::run, "cluster-watch");
    private volatile @Nullable Map<String, Integer> replicas;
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
            }
        }
    }

    private void watch(Cluster cluster) {
        Admin admin = cluster.admin();
        try (Replicas services = new Replicas(cluster)) {
            do {
                String incarnation = ingestion.incarnation();
                if (!incarnation.isEmpty() && !Incarnation.isCurrent(cluster, admin, incarnation)) {
                    ingestion.outdate(incarnation);
                }
                replicas = services.live();
                problem = null;
            } while (Pause.of(PERIOD));
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
