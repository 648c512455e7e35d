package io.qgrid.harness;

import io.qgrid.messaging.Pause;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.Consumer;

/**
 * While its queue of jobs is full, the connector polls Kafka every 2 ms and gets nothing, which takes some 6% of a core.
 * It has no setting for that, so this keeps its thread asleep until the queue has moved.
 */
@Singleton
public class PollBrake {
    /** Half of max.poll.records, the length of queue at which the connector fetches again. */
    private static final int JOBS = 32;

    /** Commits and rebalances wait for the same thread. */
    private static final Duration LONGEST = Duration.ofMillis(100);

    /** Time for the connector to poll once. */
    private static final Duration RELEASE = Duration.ofMillis(3);

    private final Semaphore taken = new Semaphore(0);

    /** A job has left the connector's queue. */
    void jobTaken() {
        taken.release();
    }

    void start(@Observes StartupEvent event, KafkaClientService clients) {
        Thread thread = new Thread(() -> run(clients), "qgrid-brake");
        thread.setDaemon(true);
        thread.start();
    }

    private void run(KafkaClientService clients) {
        boolean held;
        do {
            try {
                held = clients.getConsumer(JobChannel.NAME)
                        .runOnPollingThread(this::hold)
                        .await()
                        .indefinitely();
            } catch (RuntimeException notRunning) {
                held = false;
            }
        } while (Pause.of(held ? RELEASE : LONGEST));
    }

    private boolean hold(Consumer<?, ?> consumer) {
        taken.drainPermits();
        if (consumer.paused().isEmpty()) {
            return false;
        }
        try {
            var unused = taken.tryAcquire(JOBS, LONGEST.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return true;
    }
}
