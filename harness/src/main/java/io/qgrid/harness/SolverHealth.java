package io.qgrid.harness;

import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Topics;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** A solver service's health checks. They stand in for the connector's, which a long job would trip. */
@Singleton
public class SolverHealth {
    private final Cluster cluster;
    private final KafkaClientService clients;
    private final JobChannel jobs;
    private final ResultChannel results;
    private final NewerJobs newerJobs;
    private final StallDetector consuming = new StallDetector();
    private final StallDetector delivering = new StallDetector();

    SolverHealth(
            Cluster cluster, KafkaClientService clients, JobChannel jobs, ResultChannel results, NewerJobs newerJobs) {
        this.cluster = cluster;
        this.clients = clients;
        this.jobs = jobs;
        this.results = results;
        this.newerJobs = newerJobs;
    }

    /** A stall while Kafka is away is no reason to restart, which would only lose the results in hand. */
    @Produces
    @Liveness
    HealthCheck live() {
        return () -> {
            long now = System.nanoTime();
            boolean takesNoJob = consuming.isStalled(now, jobs.received(), jobs.isBusy(), jobsWait());
            boolean sendsNoResult = delivering.isStalled(now, results.delivered(), false, results.isWaiting());
            return HealthCheckResponse.named("jobs are consumed")
                    .status(!((takesNoJob || sendsNoResult) && kafkaAnswers()))
                    .build();
        };
    }

    @Produces
    @Readiness
    HealthCheck ready() {
        return () -> {
            Optional<String> problem = results.problem().or(newerJobs::problem);
            HealthCheckResponseBuilder response = HealthCheckResponse.named("jobs are answered");
            problem.ifPresent(cause -> response.withData("cause", cause));
            return response.status(problem.isEmpty()).build();
        };
    }

    private boolean jobsWait() {
        try {
            return clients.getConsumer(JobChannel.NAME)
                    .runOnPollingThread(SolverHealth::lags)
                    .await()
                    .atMost(Duration.ofSeconds(2));
        } catch (RuntimeException noAnswer) {
            return true;
        }
    }

    private static boolean lags(Consumer<?, ?> consumer) {
        return consumer.assignment().stream()
                .anyMatch(partition -> Topics.solverOf(partition.topic()).isPresent()
                        && consumer.currentLag(partition).orElse(0) > 0);
    }

    /** Quicker than a probe's own time limit. */
    private boolean kafkaAnswers() {
        try {
            DescribeClusterOptions briefly = new DescribeClusterOptions().timeoutMs(2000);
            return !cluster.ask(admin ->
                            cluster.await(admin.describeCluster(briefly).nodes()))
                    .isEmpty();
        } catch (GridException away) {
            return false;
        }
    }
}
