package io.qgrid.harness;

import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.apache.kafka.clients.consumer.Consumer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Fails liveness when the consumer has stalled. It replaces the connector's check, which a long job would trip. */
@Liveness
@Singleton
public class ConsumerLiveness implements HealthCheck {
    private final KafkaClientService clients;
    private final JobChannel channel;
    private final StallDetector detector = new StallDetector();

    ConsumerLiveness(KafkaClientService clients, JobChannel channel) {
        this.clients = clients;
        this.channel = channel;
    }

    @Override
    public HealthCheckResponse call() {
        boolean stalled = detector.isStalled(System.nanoTime(), channel.received(), channel.isBusy(), workWaits());
        return HealthCheckResponse.named("jobs are consumed").status(!stalled).build();
    }

    private boolean workWaits() {
        try {
            return clients.getConsumer(JobChannel.NAME)
                    .runOnPollingThread(ConsumerLiveness::lags)
                    .await()
                    .atMost(Duration.ofSeconds(2));
        } catch (RuntimeException noAnswer) {
            return true;
        }
    }

    private static boolean lags(Consumer<?, ?> consumer) {
        return consumer.assignment().stream()
                .anyMatch(partition -> consumer.currentLag(partition).orElse(0) > 0);
    }
}
