package io.qgrid.harness;

import io.qgrid.avro.CrashMessage;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Control;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.TopicSafety;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Readies the worker before the first job, keeps it told of the control topic, and stops it. */
@Singleton
public class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);

    /** How often a starting service asks a silent broker, for some seconds each time, before it gives up. */
    private static final int TRIES = 8;

    private final Cluster cluster;
    private final Control control = new Control();
    private final CrashJournal journal;
    private final Worker worker;

    Lifecycle(Cluster cluster, Service service, @ConfigProperty(name = "qgrid.data-dir") Path dataFolder)
            throws IOException {
        this.cluster = cluster;
        createTopics(cluster, service);
        journal = CrashJournal.open(dataFolder.resolve(service.name()));
        worker = new Worker(service, control, journal);
        Feed feed = new Feed(cluster, List.of(Topics.CONTROL), Map.of());
        feed.catchUp(control::accept);
        reportCrashes();
        Thread follower = new Thread(() -> follow(feed), "qgrid-control");
        follower.setDaemon(true);
        follower.start();
    }

    Worker worker() {
        return worker;
    }

    /** Running jobs are interrupted and stay unacknowledged, so the next replica gets them. */
    void stop(@Observes ShutdownEvent event) throws IOException {
        worker.stop();
        journal.close();
    }

    private static void createTopics(Cluster cluster, Service service) {
        for (int tries = 1; ; tries++) {
            try {
                Topics.ensure(cluster, service.solverNames());
                cluster.ask(admin -> TopicSafety.of(cluster, admin, Topics.usedBy(service.solverNames())))
                        .warnings()
                        .forEach(LOG::warn);
                return;
            } catch (GridException e) {
                LOG.warn(e.getMessage());
                if (tries == TRIES || !Pause.of(Duration.ofSeconds(1))) {
                    throw e;
                }
            }
        }
    }

    private void reportCrashes() throws IOException {
        List<CrashJournal.Entry> leftovers = journal.leftovers();
        if (leftovers.isEmpty()) {
            return;
        }
        try (KafkaProducer<String, byte[]> producer = cluster.producer()) {
            for (CrashJournal.Entry entry : leftovers) {
                int crashes = control.crashes(entry.experimentId(), entry.jobId()) + 1;
                LOG.warnf("the last process died while it ran job %s (death %d)", entry.jobId(), crashes);
                CrashMessage crash = new CrashMessage(entry.experimentId(), entry.jobId(), crashes);
                cluster.await(producer.send(Wire.record(Topics.CONTROL, null, entry.experimentId(), crash)));
                control.accept(crash);
            }
        }
        journal.clear();
    }

    private void follow(Feed feed) {
        try (feed) {
            while (!worker.isStopping()) {
                ConsumerRecords<String, byte[]> news = feed.poll(Duration.ofSeconds(1));
                news.forEach(control::accept);
                worker.interruptUnwanted();
            }
        } catch (RuntimeException e) {
            LOG.error("cannot follow cancellations, so the service stops", e);
            Quarkus.asyncExit(1);
        }
    }
}
