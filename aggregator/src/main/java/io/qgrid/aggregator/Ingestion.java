package io.qgrid.aggregator;

import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Topics;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.store.TopicIdentity;
import io.qgrid.reporting.store.TopicReader;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The thread that fills the store. After any failure it opens the store anew and goes on from its last commit. */
@Startup
@Singleton
class Ingestion {
    private static final Logger LOG = Logger.getLogger(Ingestion.class);
    private static final Duration WAIT = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofSeconds(1);
    /** After a step that read less than this, the thread pauses, because a commit costs as much as a hundred rows. */
    private static final long BACKLOG_BYTES = 512 << 10;

    private static final Duration REST = Duration.ofMillis(300);
    private static final Duration STALL = Duration.ofMinutes(5);

    private final Cluster cluster = Cluster.fromEnvironment();
    private final Path folder;
    private final Thread thread = new Thread(this::run, "ingestion");
    private volatile @Nullable Store store;
    private volatile String topicIdentity = "";
    private volatile @Nullable String problem = "it is starting";
    private volatile boolean outdated;
    private volatile boolean stopping;
    private volatile long lastStepNanos = System.nanoTime();
    private @Nullable KafkaProducer<String, byte[]> producer;

    Ingestion(@ConfigProperty(name = "qgrid.data-dir") Path folder) {
        this.folder = folder;
    }

    @PostConstruct
    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    @PreDestroy
    void stop() throws InterruptedException {
        stopping = true;
        thread.join(3000);
    }

    Cluster cluster() {
        return cluster;
    }

    /** Empty until Kafka has first answered, and while the store is opened anew. */
    Optional<Store> store() {
        return Optional.ofNullable(store);
    }

    /** Why the store may be behind the topics. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** The topics that the store is filled from; empty before there is a store. */
    String topicIdentity() {
        return topicIdentity;
    }

    /** Says that these topics were replaced. */
    void outdate(String replaced) {
        outdated |= replaced.equals(topicIdentity);
    }

    boolean isAlive() {
        boolean catchingUp = problem != null;
        return thread.isAlive() && (catchingUp || System.nanoTime() - lastStepNanos < STALL.toNanos());
    }

    private void run() {
        Store.loadEngine();
        String logged = "";
        while (!stopping) {
            try {
                follow();
            } catch (RuntimeException | OutOfMemoryError e) {
                boolean explained = e instanceof GridException || e instanceof InputException;
                String cause = explained ? String.valueOf(e.getMessage()) : e.toString();
                problem = cause;
                if (!stopping && !cause.equals(logged)) {
                    LOG.warn(cause + "; trying again", explained ? null : e);
                    logged = cause;
                }
                Pause.of(RETRY);
            }
        }
        closeStore();
        if (producer != null) {
            producer.close(RETRY);
        }
    }

    private void follow() {
        String topics = TopicIdentity.of(cluster);
        closeStore();
        Store opened = Store.open(folder, topics);
        topicIdentity = topics;
        outdated = false;
        store = opened;
        problem = "it is reading the topics";
        try (TopicReader reader = new TopicReader(cluster, opened, this::forward)) {
            reader.catchUp();
            problem = null;
            while (!stopping && !outdated && !opened.hasFailed()) {
                lastStepNanos = System.nanoTime();
                long bytes = reader.step(WAIT);
                if (bytes > 0 && bytes < BACKLOG_BYTES) {
                    Pause.of(REST);
                }
            }
        }
        problem = "it is opening its database anew";
    }

    private void closeStore() {
        Store old = store;
        store = null;
        if (old != null) {
            old.close();
        }
    }

    /** The store lists the record either way, and a rebuild sends it again, so a failure here is only logged. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void forward(DeadLetterMessage letter) {
        if (producer == null) {
            producer = cluster.producer();
        }
        ProducerRecord<String, byte[]> record = DeadLetters.record(letter);
        producer.send(record, (sent, failure) -> {
            if (failure != null) {
                LOG.warn("record " + record.key() + " did not reach " + Topics.DEAD_LETTERS + ": "
                        + cluster.failure(failure).getMessage());
            }
        });
    }
}
