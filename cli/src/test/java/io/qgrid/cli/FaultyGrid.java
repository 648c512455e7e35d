package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.broker.Ports;
import io.qgrid.client.Aggregator;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridState;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Topics;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A broker, an aggregator and solvers as real processes, which are disturbed while they run the {@link Study} again and
 * again. After each run it checks the invariants of docs/architecture.md. A seed fixes the faults, though not the
 * instant at which each strikes.
 */
final class FaultyGrid implements AutoCloseable {
    enum Fault {
        KILL_SOLVER,
        STOP_SOLVER,
        JOIN_SOLVER,
        PAUSE_SOLVER,
        PAUSE_SOLVER_PAST_ITS_SESSION,
        REFUSE_COMMITS,
        REFUSE_RESULTS,
        KILL_AGGREGATOR,
        PAUSE_BROKER,
        KILL_BROKER
    }

    private static final int SESSION_MILLIS = 4000;
    private static final int MAX_ANNEALERS = 3;

    /** Faults that struck while jobs were left. */
    final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);

    int runs;
    int releasedReplicas;
    double longestLagSeconds;

    private final Path folder;
    private final Random random;
    private final Path release;
    private final int kafkaPort = Ports.free();
    private final int port = Ports.free();
    private final String servers = "127.0.0.1:" + kafkaPort;
    private final String url = "http://127.0.0.1:" + port;
    private final Cluster cluster = Cluster.of(servers, null);
    private final Aggregator client = Aggregator.at(URI.create(url), null);
    private final List<Launched> annealers = new ArrayList<>();
    private final Set<Launched> released = new HashSet<>();
    private final Launched classical;
    private Launched broker;
    private Launched aggregator;

    /** With a built clone of an earlier release, a third of the replicas that join are of that release; else null. */
    FaultyGrid(Path folder, long seed, Path release) {
        this.folder = folder;
        this.random = new Random(seed);
        this.release = release;
        broker = startBroker();
        aggregator = startAggregator();
        classical = startSolver(Launched.ROOT.resolve("solver-classical"));
        join();
    }

    /** Runs the study as often as it takes for every one of these faults to strike. */
    void endure(List<Fault> planned) throws IOException {
        List<Map<String, String>> calm = Study.calm(folder);
        Deque<Fault> left = new ArrayDeque<>(planned);
        while (!left.isEmpty()) {
            Path study = Study.write(folder, "run-" + ++runs);
            String id = qgrid("submit", study).expect(0).strip();
            long done = awaitDone(id, 1);
            while (!left.isEmpty() && done < Study.JOBS) {
                Fault fault = left.remove();
                inflict(fault);
                faults.merge(fault, 1, Integer::sum);
                // Half the time, the next fault strikes before any further job is done.
                done = awaitDone(id, done + 10L * random.nextInt(2));
            }
            finish(id);
            check(study, id, calm);
        }
    }

    private void inflict(Fault fault) throws IOException {
        Launched victim = annealers.get(random.nextInt(annealers.size()));
        switch (fault) {
            case KILL_SOLVER -> remove(victim, "KILL");
            case STOP_SOLVER -> remove(victim, "TERM");
            case JOIN_SOLVER -> {
                if (annealers.size() == MAX_ANNEALERS) {
                    remove(victim, "TERM");
                }
                join();
            }
            case PAUSE_SOLVER -> pause(victim, 100 + random.nextInt(1500));
            case PAUSE_SOLVER_PAST_ITS_SESSION -> pause(victim, SESSION_MILLIS + 1000);
            case REFUSE_COMMITS -> refuse(BrokerFaults.COMMITS);
            case REFUSE_RESULTS -> refuse(BrokerFaults.RESULTS);
            case KILL_AGGREGATOR -> {
                assertAlive(aggregator);
                aggregator.close();
                aggregator = startAggregator();
            }
            case PAUSE_BROKER -> pause(broker, 100 + random.nextInt(3000));
            case KILL_BROKER -> {
                broker.close();
                broker = startBroker();
            }
        }
    }

    /** The last commits fail, with no job left to come after them. Released replicas are upgraded first. */
    private void finish(String id) throws IOException {
        for (Launched old : List.copyOf(released)) {
            Eventually.holds(
                    "status says what to upgrade",
                    () -> qgrid("status").out().contains("Upgrade the annealer service"));
            remove(old, "TERM");
        }
        awaitDone(id, Study.JOBS - 10);
        BrokerFaults.refuse(folder, BrokerFaults.COMMITS, true);
        awaitDone(id, Study.JOBS);
        Pause.of(Duration.ofSeconds(1));
        BrokerFaults.refuse(folder, BrokerFaults.COMMITS, false);
    }

    private void check(Path study, String id, List<Map<String, String>> calm) throws IOException {
        long started = System.nanoTime();
        Eventually.holds(
                "no job is queued",
                () -> cluster.ask(admin -> GridState.read(cluster, admin)).queued().values().stream()
                        .allMatch(lag -> lag == 0));
        longestLagSeconds = Math.max(longestLagSeconds, (System.nanoTime() - started) / 1e9);
        qgrid("report", id, "--out", folder.resolve(id)).expect(0);
        assertThat(Study.results(folder.resolve(id))).isEqualTo(calm);
        assertThat(qgrid("submit", study).err()).contains("Sent 0 of the " + Study.JOBS);
        assertThat(client.deadLetters()).isEmpty();
        Stream.concat(annealers.stream(), Stream.of(classical, aggregator)).forEach(FaultyGrid::assertAlive);
    }

    private long awaitDone(String id, long jobs) {
        long[] done = {0};
        Eventually.holds(
                () -> jobs + " jobs are done, not " + done[0] + "; the annealers said:\n"
                        + annealers.stream().map(Launched::out).toList(),
                () -> {
                    done[0] = client.progress(id).map(Progress::done).orElse(0L);
                    return done[0] >= Math.min(jobs, Study.JOBS);
                });
        return done[0];
    }

    private void remove(Launched annealer, String signal) throws IOException {
        assertAlive(annealer);
        annealer.signal(signal);
        annealer.exitCode();
        annealers.remove(annealer);
        released.remove(annealer);
        if (annealers.size() == released.size()) {
            annealers.add(startSolver(Launched.ROOT.resolve("solver-annealer")));
        }
    }

    private void join() {
        boolean old = release != null && !annealers.isEmpty() && random.nextInt(3) == 0;
        Launched annealer = startSolver((old ? release : Launched.ROOT).resolve("solver-annealer"));
        annealers.add(annealer);
        if (old) {
            released.add(annealer);
            releasedReplicas++;
        }
    }

    private void refuse(String what) {
        BrokerFaults.refuse(folder, what, true);
        Pause.of(Duration.ofMillis(600 + random.nextInt(1500)));
        BrokerFaults.refuse(folder, what, false);
    }

    private static void pause(Launched process, int millis) throws IOException {
        process.signal("STOP");
        Pause.of(Duration.ofMillis(millis));
        process.signal("CONT");
    }

    private static void assertAlive(Launched service) {
        assertThat(service.handle().isAlive())
                .as("a service is alive, which said:%n%s%s", service.out(), service.err())
                .isTrue();
    }

    private Launched startBroker() {
        Launched started = Launched.main(folder, BrokerFaults.class, folder, kafkaPort);
        Eventually.holds(() -> "the broker answers; it said:\n" + started.err(), () -> {
            Topics.ensure(cluster, List.of());
            return true;
        });
        return started;
    }

    private Launched startAggregator() {
        return Launched.service(
                folder,
                "aggregator",
                Map.of(
                        Cluster.SERVERS_VARIABLE,
                        servers,
                        "QUARKUS_HTTP_PORT",
                        "" + port,
                        "QGRID_DATA_DIR",
                        folder.resolve("database").toString()));
    }

    /** Like a new pod, each has a crash journal of its own, so that no job is blamed for the kills. */
    private Launched startSolver(Path module) {
        return Launched.service(
                folder,
                module,
                Map.of(
                        Cluster.SERVERS_VARIABLE,
                        servers,
                        "QGRID_DATA_DIR",
                        folder.resolve("journal-" + random.nextLong()).toString()),
                "-Dmp.messaging.incoming.jobs.session.timeout.ms=" + SESSION_MILLIS);
    }

    private InProcess qgrid(Object... arguments) {
        return InProcess.qgrid(
                Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-servers", servers, "--aggregator", url))
                        .toArray());
    }

    @Override
    public void close() {
        Stream.concat(annealers.stream(), Stream.of(classical, aggregator, broker))
                .forEach(Launched::close);
    }
}
