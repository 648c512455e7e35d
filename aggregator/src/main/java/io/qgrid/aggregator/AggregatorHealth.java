package io.qgrid.aggregator;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.store.Store;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Health checks and Prometheus metrics. They need no token, so they name no experiment. */
@Singleton
class AggregatorHealth {
    private final Ingestion ingestion;

    AggregatorHealth(Ingestion ingestion) {
        this.ingestion = ingestion;
    }

    @Produces
    @Liveness
    HealthCheck live() {
        return () -> HealthCheckResponse.named("ingestion")
                .status(ingestion.isAlive())
                .build();
    }

    @Produces
    @Readiness
    HealthCheck ready() {
        return () -> {
            Optional<String> problem = ingestion.problem();
            HealthCheckResponseBuilder response = HealthCheckResponse.named("caught-up");
            problem.ifPresent(cause -> response.withData("cause", cause));
            return response.status(problem.isEmpty()).build();
        };
    }

    @Produces
    @Singleton
    MeterBinder metrics() {
        return registry -> List.of(
                        gauge("jobs", "Jobs of all experiments", Progress::total),
                        gauge("results", "Jobs that have a result", Progress::done),
                        gauge("failed", "Jobs that failed", Progress::failed),
                        Gauge.builder("qgrid.aggregator.dead.letters", this::deadLetters)
                                .description("Records that were of no use"))
                .forEach(gauge -> gauge.register(registry));
    }

    private Gauge.Builder<?> gauge(String name, String description, ToLongFunction<Progress> jobs) {
        return Gauge.builder("qgrid.aggregator." + name, () -> sum(jobs)).description(description);
    }

    private long sum(ToLongFunction<Progress> jobs) {
        return ingestion.store().map(Store::experiments).orElse(List.of()).stream()
                .map(Experiment::progress)
                .mapToLong(jobs)
                .sum();
    }

    private long deadLetters() {
        return ingestion.store().map(Store::deadLetterCount).orElse(0L);
    }
}
